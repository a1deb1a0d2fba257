package shop;

import dev.dispatchkit.runtime.HandlerInterceptor;
import dev.dispatchkit.runtime.annotation.*;
import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.runtime.application.WarApplication;
import dev.dispatchkit.runtime.dispatch.MappedInterceptor;
import dev.dispatchkit.runtime.http.HttpStatus;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

/** An application on the runtime, behind a login of its own. */
@RestController
public class Notes implements WarApplication {
    public static void main(String[] args) {
        new Notes().configure().setting("server.servlet.context-path", "/shop").run(args);
    }

    @Override
    public Application.Builder configure() {
        return Application.builder()
                .add(this, new Advice(), new Login())
                .add(new MappedInterceptor(new Audit()).include("/notes/**"));
    }

    @CrossOrigin("https://friend.example")
    @GetMapping("/notes/{id}")
    public String show() {
        return "note";
    }

    @GetMapping("/notes/new")
    public String blank() {
        return "blank";
    }

    public static class Missing extends RuntimeException {}

    @RestControllerAdvice
    public static class Advice {
        @ExceptionHandler(Missing.class)
        @ResponseStatus(HttpStatus.NOT_FOUND)
        public String missing() {
            return "missing";
        }
    }

    static class Audit implements HandlerInterceptor {}

    static class Login implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            response.setStatus(401);
            return false;
        }
    }
}
