package ${package};

#if ($framework != "spring-boot")
import dev.dispatchkit.runtime.HandlerInterceptor;
#end
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.MessageDigest;
#if ($framework == "spring-boot")
import org.springframework.web.servlet.HandlerInterceptor;
#end

/** Lets a request pass only if it has the key. */
class AdminKey implements HandlerInterceptor {
    private final byte[] key;

    AdminKey(String key) {
        this.key = key.getBytes();
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        String given = request.getHeader("X-Admin-Key");
        if (key.length > 0 && given != null && MessageDigest.isEqual(key, given.getBytes())) {
            return true;
        }
        response.setStatus(HttpServletResponse.SC_FORBIDDEN);
        return false;
    }
}
