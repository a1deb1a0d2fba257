package dev.dispatchkit.ci.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;

/** Serves a WAR on loopback with nothing of the kit. The arguments are the file, a folder to unpack it in, and the port. */
public final class WarPeer {
    private WarPeer() {}

    public static void main(String[] args) throws IOException, LifecycleException {
        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir(Files.createTempDirectory(Path.of(args[1]), "tomcat").toString());
        Files.createDirectories(tomcat.getHost().getAppBaseFile().toPath());
        tomcat.setPort(Integer.parseInt(args[2]));
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        tomcat.addWebapp("", args[0]);
        tomcat.start();
        tomcat.getServer().await();
    }
}
