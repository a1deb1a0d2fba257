package dev.dispatchkit.ci.mutation;

import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.ProblemDetailsConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** A configuration of Spring. Some of its dispatch code runs only in one that stock Boot does not have. */
enum Setup implements WebMvcConfigurer {
    STOCK,
    ANT_PATTERNS {
        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            paths.setPatternParser(null);
        }
    },
    PROBLEM_DETAILS {
        @Override
        public void configureProblemDetails(ProblemDetailsConfigurer problems) {
            problems.renderUnhandledExceptions(true);
        }
    }
}
