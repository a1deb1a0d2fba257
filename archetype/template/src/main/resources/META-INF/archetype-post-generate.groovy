// Runs once the files are there. In batch mode Maven validates no property, so that is done here.
import javax.lang.model.SourceVersion

def project = new File(request.outputDirectory, request.artifactId)
def problems = [framework: ['dispatchkit', 'spring-boot'], container: ['tomcat', 'jetty'], packaging: ['jar', 'war']]
        .findAll { name, allowed -> !(request.properties.getProperty(name) in allowed) }
        .collect { name, allowed -> "-D$name takes ${allowed.join(' or ')}, and not '${request.properties.getProperty(name)}'." }
if (!SourceVersion.isName(request.package)) {
    problems << "'$request.package' is not a Java package. Give one with -Dpackage."
}
if (problems) {
    throw new IllegalArgumentException("${problems.join(' ')} Delete the folder $request.artifactId, and generate it again.")
}

// Maven drops a file of that name twice: when it copies resources, and when it packs a jar.
new File(project, 'gitignore').renameTo(new File(project, '.gitignore'))

// Both are the runtime's.
if (request.properties.getProperty('framework') == 'spring-boot') {
    ['src/test', 'src/main/resources'].each { new File(project, it).deleteDir() }
}

// The same line ends on every platform.
project.eachFileRecurse(groovy.io.FileType.FILES) { file ->
    if (file.name ==~ /.*\.java|pom\.xml|README\.md|.*\.txt|.*\.properties|dispatchkit\.lock/) {
        file.write(file.getText('UTF-8').replace('\r\n', '\n'), 'UTF-8')
    }
}
