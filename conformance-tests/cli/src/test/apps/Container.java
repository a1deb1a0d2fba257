package shop;

import org.apache.catalina.startup.Tomcat;

/** A Tomcat with nothing of the kit, for a WAR. The arguments are the WAR, a folder to work in, and the port. */
public class Container {
    public static void main(String[] args) throws Exception {
        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir(args[1]);
        tomcat.getHost().getAppBaseFile().mkdirs();
        tomcat.setPort(Integer.parseInt(args[2].replaceFirst(".*=", "")));
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        tomcat.addWebapp("", args[0]);
        tomcat.start();
        tomcat.getServer().await();
    }
}
