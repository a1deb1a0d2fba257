package com.example;

import dev.dispatchkit.runtime.HandlerInterceptor;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs each request with its status and duration. */
class AccessLog implements HandlerInterceptor {
    private static final Logger LOG = LoggerFactory.getLogger(AccessLog.class);
    private static final String START = AccessLog.class.getName();

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        request.setAttribute(START, System.nanoTime());
        return true;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, Exception failure) {
        long millis = (System.nanoTime() - (long) request.getAttribute(START)) / 1_000_000;
        int status = failure == null ? response.getStatus() : HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
        LOG.info("{} {} {} {} ms", request.getMethod(), request.getRequestURI(), status, millis);
    }
}
