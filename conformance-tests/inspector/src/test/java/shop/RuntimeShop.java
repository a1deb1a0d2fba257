package shop;

import dev.dispatchkit.runtime.HandlerInterceptor;
import dev.dispatchkit.runtime.annotation.ExceptionHandler;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.PathVariable;
import dev.dispatchkit.runtime.annotation.ResponseStatus;
import dev.dispatchkit.runtime.annotation.RestController;
import dev.dispatchkit.runtime.http.HttpStatus;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

/** A controller on dispatchkit's runtime. */
@RestController
public class RuntimeShop {
    @GetMapping("/orders")
    public String list() {
        return Calls.record("handler");
    }

    @GetMapping("/orders/{state}")
    public String list(@PathVariable String state) {
        return Calls.record("handler");
    }

    @ExceptionHandler(IllegalStateException.class)
    @ResponseStatus(HttpStatus.CONFLICT)
    public String conflict() {
        return "conflict";
    }

    /** An interceptor for every route. */
    public static class Audit implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            Calls.record("interceptor");
            return true;
        }
    }
}
