#[[#]]# Run mvn verify first: the image ships the very file that has passed the gate.
#if ($framework == "dispatchkit" && $packaging == "war")
FROM tomcat:11.0-jre17-temurin
RUN chown 10001 webapps
COPY target/${artifactId}.war webapps/ROOT.war
USER 10001
EXPOSE 8080
#else
FROM eclipse-temurin:17-jre
WORKDIR /app
COPY target/${artifactId}.${packaging} app.${packaging}
USER 10001
EXPOSE 8080
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=75", "-jar", "app.${packaging}"]
#end
