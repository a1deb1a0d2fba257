package dev.dispatchkit.runtime;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds a view by name. */
public interface ViewResolver {
    /** Null passes the name to the next resolver. */
    @Nullable
    View resolveViewName(String name) throws IOException;
}
