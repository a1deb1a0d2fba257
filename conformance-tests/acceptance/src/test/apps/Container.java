package shop;

import org.apache.catalina.startup.Tomcat;

/** A Tomcat with nothing of the kit, for a WAR. The arguments are the port, the address, the WAR and a folder to work in. */
public class Container {
    public static void main(String[] args) throws Exception {
        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir(args[3]);
        tomcat.getHost().getAppBaseFile().mkdirs();
        tomcat.setPort(Integer.parseInt(args[0].replaceFirst(".*=", "")));
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        // A test can then send a request as a proxy does that has received it over HTTPS.
        tomcat.getEngine().getPipeline().addValve(new org.apache.catalina.valves.RemoteIpValve());
        tomcat.addWebapp("", args[2]);
        tomcat.start();
        tomcat.getServer().await();
    }
}
