#set ($war = $packaging == "war")
package ${package};

#if ($framework == "spring-boot")
import jakarta.servlet.MultipartConfigElement;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
#if ($war)
import org.springframework.boot.web.servlet.support.SpringBootServletInitializer;
#end
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletRegistrationBean;
import org.springframework.boot.webmvc.autoconfigure.WebMvcProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@SpringBootApplication
public class App#if ($war) extends SpringBootServletInitializer#end implements WebMvcConfigurer {
    @Value("#[[${admin.key}]]#")
    private String adminKey;

    public static void main(String[] args) {
        SpringApplication.run(App.class, args);
    }

    /** Under this name it replaces Boot's own. The path is spring.mvc.servlet.path, by default every path. */
    @Bean
    DispatcherServletRegistrationBean dispatcherServletRegistration(
            DispatcherServlet servlet, WebMvcProperties properties, MultipartConfigElement uploads) {
        DispatcherServletRegistrationBean registration = new DispatcherServletRegistrationBean(
                servlet, properties.getServlet().getPath());
        registration.setName("dispatcherServlet");
        registration.setLoadOnStartup(1);
        registration.setMultipartConfig(uploads);
        return registration;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new AccessLog()).addPathPatterns("/notes/**");
        registry.addInterceptor(new AdminKey(adminKey)).addPathPatterns("/admin/**");
    }
}
#else
import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.runtime.application.DispatcherServletRegistration;
#if ($war)
import dev.dispatchkit.runtime.application.WarApplication;
#end
import dev.dispatchkit.runtime.dispatch.MappedInterceptor;
import java.util.List;

public final class App#if ($war) implements WarApplication#end {
    /** Takes settings such as --server.port=9000. */
    public static void main(String[] args) {
        new App().configure().run(args);
    }

    /** Every component of the application: controllers, advice, interceptors, filters and listeners. */
#if ($war)
    @Override
#end
    public Application.Builder configure() {
        return Application.builder()
                .add(new DispatcherServletRegistration("/").name("dispatcherServlet").loadOnStartup(1))
                .add(new NoteController(), new NoteAdvice())
                .add(new MappedInterceptor(new AccessLog()).include("/notes/**"))
                .addUsing(settings -> List.of(
                        new MappedInterceptor(new AdminKey(settings.get("admin.key").orElse(""))).include("/admin/**")));
    }
}
#end
