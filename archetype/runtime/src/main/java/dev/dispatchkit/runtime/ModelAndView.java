package dev.dispatchkit.runtime;

import dev.dispatchkit.runtime.http.HttpStatus;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The name of a view, with its model and status. {@code redirect:} and {@code forward:} start special names. */
public final class ModelAndView {
    private final Map<String, @Nullable Object> model = new LinkedHashMap<>();
    private @Nullable String viewName;
    private @Nullable HttpStatus status;

    /** With no name: a handler gets the view that the path names, and an exception resolver renders nothing. */
    public ModelAndView() {}

    public ModelAndView(String viewName) {
        this.viewName = viewName;
    }

    public ModelAndView addObject(String name, @Nullable Object value) {
        model.put(name, value);
        return this;
    }

    /** The values themselves, and no copy. */
    public Map<String, @Nullable Object> getModel() {
        return model;
    }

    public @Nullable String getViewName() {
        return viewName;
    }

    public void setViewName(String viewName) {
        this.viewName = viewName;
    }

    public @Nullable HttpStatus getStatus() {
        return status;
    }

    public void setStatus(HttpStatus status) {
        this.status = status;
    }
}
