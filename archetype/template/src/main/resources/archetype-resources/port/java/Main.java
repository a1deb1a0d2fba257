package ${package};

import dev.dispatchkit.fixture.common.Port;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.file.Files;
import java.util.List;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;

/** Serves the fixture on loopback, at the port that it is given. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws Exception {
        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir(Files.createTempDirectory("port").toString());
        tomcat.setPort(Integer.parseInt(args[0]));
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        Context context = tomcat.addContext("", null);
        // Filters run only before a servlet. A framework's own, on /*, comes before this one.
        Tomcat.addServlet(context, "default", new NotFound()).addMapping("/");
        context.addApplicationListener(About.class.getName());
        context.addApplicationListener(Framework.class.getName());
        tomcat.start();
        tomcat.getServer().await();
    }

    private static final class NotFound extends HttpServlet {
        @Override
        protected void service(HttpServletRequest request, HttpServletResponse response) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
        }
    }

    /** Serves /about and the traces, and has the two filters round the interceptors. */
    public static final class About extends Port {
        @Override
        protected String implementation(ServletContext context) {
            return Framework.NAME;
        }

        @Override
        protected String profile() {
            return "http";
        }

        @Override
        protected List<String> features() {
            return Framework.FEATURES;
        }
    }
}
