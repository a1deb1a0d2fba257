# The options of the gate. The Maven plugin reads them, and so does the command dispatchkit.
app: target/${artifactId}.${packaging}
requests: dispatchkit.http
rules: dispatchkit.rules
paths: paths.txt
baseline: baseline.txt
report-dir: target/dispatchkit
