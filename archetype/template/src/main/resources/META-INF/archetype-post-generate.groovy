// Runs once the files are there. In batch mode Maven validates no property, so that is done here.
import javax.lang.model.SourceVersion

def project = new File(request.outputDirectory, request.artifactId)
def at = { new File(project, it) }
def chosen = { request.properties.getProperty(it) }
def problems = [framework: ['dispatchkit', 'spring-boot', 'port'], container: ['tomcat', 'jetty'], packaging: ['jar', 'war']]
        .findAll { name, allowed -> !(chosen(name) in allowed) }
        .collect { name, allowed -> "-D$name takes ${allowed.join(' or ')}, and not '${chosen(name)}'." }
if (!SourceVersion.isName(request.package)) {
    problems << "'$request.package' is not a Java package. Give one with -Dpackage."
}
if (!(chosen('repository') ==~ /none|https?:\/\/[^\s\/@<>&]+(\/[^\s<>&]*)?|file:\/[^\s<>&]+/)) {
    problems << "-Drepository takes the URL of a Maven repository, which starts with https:// or file:/ and has no password."
}
if (chosen('framework') == 'port' && [chosen('container'), chosen('packaging')] != ['tomcat', 'jar']) {
    problems << "A port starts as a jar on Tomcat. Leave out -Dcontainer and -Dpackaging."
}
if (problems) {
    throw new IllegalArgumentException("${problems.join(' ')} Delete the folder $request.artifactId, and generate it again.")
}

// Maven drops a file of that name twice: when it copies resources, and when it packs a jar.
at('gitignore').renameTo(at('.gitignore'))

if (chosen('framework') == 'port') {
    at('src').deleteDir()
    ['README.md', 'Dockerfile', 'paths.txt', 'dispatchkit.http', 'dispatchkit.rules', 'dispatchkit.yml'].each { at(it).delete() }
    at('src/main').mkdirs()
    at('port/java').renameTo(at('src/main/java'))
    at('port/README.md').renameTo(at('README.md'))
} else {
    // A WAR on the runtime has no server, and is gated on Tomcat.
    def container = [chosen('framework'), chosen('packaging')] == ['dispatchkit', 'war'] ? 'tomcat' : chosen('container')
    at('dispatchkit.lock').write(at("locks/${chosen('framework')}-${container}.lock").getText('UTF-8').replace('PACKAGE', request.package), 'UTF-8')
}
['port', 'locks'].each { at(it).deleteDir() }

// The same line ends on every platform. A pipeline's lines between two marks are for a project that names no repository.
project.eachFileRecurse(groovy.io.FileType.FILES) { file ->
    def unneeded = chosen('repository') == 'none' ? /(?m)^ *# (end of )?no repository\n/ : /(?ms)^ *# no repository\n.*?# end of no repository\n/
    file.write(file.getText('UTF-8').replace('\r\n', '\n').replaceAll(unneeded, ''), 'UTF-8')
}
