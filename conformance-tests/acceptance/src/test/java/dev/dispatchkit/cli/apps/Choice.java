package dev.dispatchkit.cli.apps;

import java.util.List;
import java.util.stream.Stream;

/**
 * Something that an ordinary application does on purpose.
 *
 * @param named what the run then calls it; empty if it needs no name
 * @param combinable whether it joins the application that has all choices at once
 */
record Choice(
        String title,
        String named,
        boolean combinable,
        String boot,
        List<String> libraries,
        List<String> settings,
        String members) {
    private static final String[] IMPORTS = {
        "java.util.*",
        "jakarta.servlet.Filter",
        "jakarta.servlet.http.*",
        "org.springframework.boot.web.servlet.FilterRegistrationBean",
        "org.springframework.context.annotation.*",
        "org.springframework.core.MethodParameter",
        "org.springframework.core.annotation.Order",
        "org.springframework.core.io.*",
        "org.springframework.http.*",
        "org.springframework.http.converter.*",
        "org.springframework.http.server.*",
        "org.springframework.web.cors.*",
        "org.springframework.web.filter.*",
        "org.springframework.web.method.*",
        "org.springframework.web.servlet.*",
        "org.springframework.web.servlet.config.annotation.*",
        "org.springframework.web.servlet.mvc.method.annotation.*",
        "org.springframework.web.servlet.resource.*"
    };

    /** Those that teams have been seen to meet first. */
    static final List<Choice> COMMON = List.of(
            code("an envelope round each body", "response-advice", """
                    @RestControllerAdvice static class Envelope implements ResponseBodyAdvice<Object> {
                        public boolean supports(MethodParameter type, Class<? extends HttpMessageConverter<?>> converter) { return true; }
                        public Object beforeBodyWrite(Object body, MethodParameter method, MediaType type, Class<? extends HttpMessageConverter<?>> converter,
                                ServerHttpRequest request, ServerHttpResponse response) {
                            return body instanceof ProblemDetail ? body : Collections.singletonMap("data", body);
                        }
                    }"""),
            configurer("a login interceptor", "login by Login", """
                    static class Login implements HandlerInterceptor {
                        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) throws Exception {
                            response.sendRedirect("/login");
                            return false;
                        }
                    }
                    public void addInterceptors(InterceptorRegistry registry) { registry.addInterceptor(new Login()).excludePathPatterns("/login"); }"""),
            configurer("a single-page application", "resource-resolver", """
                    public void addResourceHandlers(ResourceHandlerRegistry registry) {
                        registry.addResourceHandler("/**").addResourceLocations("classpath:/static/").resourceChain(true).addResolver(new PathResourceResolver() {
                            protected Resource getResource(String path, Resource location) throws java.io.IOException {
                                Resource file = location.createRelative(path);
                                return file.isReadable() ? file : new ClassPathResource("static/css/site.css");
                            }
                        });
                    }"""),
            code("an advice with problem details", "catch-all", """
                    @Order(Integer.MIN_VALUE + 1) @RestControllerAdvice static class Problems extends ResponseEntityExceptionHandler {
                        @ExceptionHandler(Exception.class) ProblemDetail any() { return ProblemDetail.forStatus(500); }
                    }"""),
            code("a CORS filter for the API", "cors-filter", corsFilter("/api/**")),
            configurer(
                    "a CORS mapping for all",
                    "cors-mapping",
                    "public void addCorsMappings(CorsRegistry registry) { registry.addMapping(\"/**\").allowedOrigins(\"https://app.example\"); }"),
            code(
                    "trailing slashes dropped",
                    "url-handler-filter",
                    "@Bean Filter slashes() { return UrlHandlerFilter.trailingSlashHandler(\"/**\").wrapRequest().build(); }"),
            set("strict JSON", "strict-json", "spring.jackson.deserialization.fail-on-unknown-properties=true"),
            set("Spring Security as it comes", "spring-security").having("security"));

    static final List<Choice> FURTHER = List.of(
            code("a CORS filter for all", "cors-filter", corsFilter("/**")).alone(),
            code(
                            "trailing slashes redirected",
                            "url-handler-filter",
                            "@Bean Filter slashes() { return UrlHandlerFilter.trailingSlashHandler(\"/**\").redirect(HttpStatus.PERMANENT_REDIRECT).build(); }")
                    .alone(),
            code(
                    "an ETag filter",
                    "etag-filter",
                    "@Bean ShallowEtagHeaderFilter etags() { return new ShallowEtagHeaderFilter(); }"),
            code("filters that log and rewrite redirects", "", """
                    @Bean CommonsRequestLoggingFilter logging() { var filter = new CommonsRequestLoggingFilter(); filter.setIncludePayload(true); return filter; }
                    @Bean RelativeRedirectFilter redirects() { var filter = new RelativeRedirectFilter(); filter.setRedirectStatus(HttpStatus.FOUND); return filter; }"""),
            code("a filter that logs answers", "", """
                    @Bean Filter answers() {
                        return (request, response, chain) -> {
                            var buffer = new org.springframework.web.util.ContentCachingResponseWrapper((HttpServletResponse) response);
                            chain.doFilter(request, buffer);
                            buffer.copyBodyToResponse();
                        };
                    }""").alone(),
            code(
                            "redirects as 303",
                            "own-redirect-status",
                            "@Bean RelativeRedirectFilter redirects() { return new RelativeRedirectFilter(); }")
                    .alone(),
            code(
                    "a login filter",
                    "login by apiKey",
                    "@Bean Filter apiKey() { return (request, response, chain) -> ((HttpServletResponse) response).sendError(401); }"),
            code(
                            "a controller for every page",
                            "",
                            "@org.springframework.stereotype.Controller static class Pages { @GetMapping(\"/{first}/**\") String page() { return \"forward:/css/site.css\"; } }")
                    .alone(),
            code("binder and model advice", "", """
                    @ControllerAdvice static class Forms {
                        @InitBinder void trim(org.springframework.web.bind.WebDataBinder binder) {
                            binder.registerCustomEditor(String.class, new org.springframework.beans.propertyeditors.StringTrimmerEditor(true));
                        }
                        @ModelAttribute("user") String user(java.security.Principal user) { return user == null ? "" : user.getName(); }
                    }"""),
            code(
                            "model advice that needs a login",
                            "",
                            "@ControllerAdvice static class Users { @ModelAttribute(\"user\") String user(java.security.Principal user) { return user.getName(); } }")
                    .alone(),
            code("422 for bad input", "", """
                    @Order(Integer.MIN_VALUE) @RestControllerAdvice static class Input {
                        @ExceptionHandler({org.springframework.web.bind.MethodArgumentNotValidException.class, HttpMessageNotReadableException.class})
                        ResponseEntity<String> invalid() { return ResponseEntity.status(422).body("invalid"); }
                    }""").having("validation"),
            code("an error page of its own", "", """
                    @RestController static class Errors implements org.springframework.boot.webmvc.error.ErrorController {
                        @RequestMapping("/oops") void error(HttpServletResponse response) throws Exception { response.getWriter().print("Sorry"); }
                    }""").setting("spring.web.error.path=/oops"),
            code("MVC configured by hand", "", "@Configuration static class Mvc extends WebMvcConfigurationSupport {}")
                    .alone(),
            code("@EnableWebMvc", "", "@Configuration @EnableWebMvc static class Mvc {}")
                    .alone(),
            configurer(
                    "a path prefix",
                    "path-prefix",
                    "public void configurePathMatch(PathMatchConfigurer paths) { paths.addPathPrefix(\"/api\", HandlerTypePredicate.forAnnotation(RestController.class).and(type -> !type.getSimpleName().equals(\"Errors\"))); }"),
            configurer("paths in any case", "case-insensitive", """
                    public void configurePathMatch(PathMatchConfigurer paths) {
                        var parser = new org.springframework.web.util.pattern.PathPatternParser();
                        parser.setCaseSensitive(false);
                        paths.setPatternParser(parser);
                    }"""),
            configurer(
                            "trailing slashes matched",
                            "trailing-slash-match",
                            "public void configurePathMatch(PathMatchConfigurer paths) { paths.setUseTrailingSlashMatch(true); }")
                    .on("3.5.16"),
            configurer(
                            "trailing slashes not matched",
                            "no-trailing-slash-match",
                            "public void configurePathMatch(PathMatchConfigurer paths) { paths.setUseTrailingSlashMatch(false); }")
                    .on("2.7.18"),
            configurer(
                    "JSON whatever is accepted",
                    "content-negotiation",
                    "public void configureContentNegotiation(ContentNegotiationConfigurer types) { types.ignoreAcceptHeader(true).defaultContentType(MediaType.APPLICATION_JSON); }"),
            configurer(
                            "one converter",
                            "",
                            "public void configureMessageConverters(List<HttpMessageConverter<?>> all) { all.clear(); all.add(new org.springframework.http.converter.json.MappingJackson2HttpMessageConverter()); }")
                    .on("3.5.16"),
            configurer("a required API version", "api-versions", """
                    public void configureApiVersioning(ApiVersionConfigurer versions) { versions.useRequestHeader("X-Version"); }
                    @RestController static class Versioned {
                        @GetMapping(path = "/versioned", version = "1") void first() {}
                        @GetMapping(path = "/versioned", version = "2+") void later() {}
                    }"""),
            configurer("an API version in the path", "api-versions", """
                    public void configureApiVersioning(ApiVersionConfigurer versions) { versions.usePathSegment(0); }
                    @RestController static class Versioned { @GetMapping(path = "/{version}/orders", version = "1") void first() {} }""").alone(),
            configurer(
                            "the default servlet",
                            "default-servlet",
                            "public void configureDefaultServletHandling(DefaultServletHandlerConfigurer servlet) { servlet.enable(); }")
                    .setting("server.servlet.register-default-servlet=true", "spring.web.resources.add-mappings=false")
                    .alone(),
            configurer("interceptors for locale and caching", "", """
                    public void addInterceptors(InterceptorRegistry registry) {
                        registry.addInterceptor(new org.springframework.web.servlet.i18n.LocaleChangeInterceptor());
                        var caching = new org.springframework.web.servlet.mvc.WebContentInterceptor();
                        caching.setCacheControl(CacheControl.noStore());
                        registry.addInterceptor(caching);
                    }"""),
            configurer("formatters and asynchronous limits", "", """
                    public void addFormatters(org.springframework.format.FormatterRegistry registry) { registry.addConverter(String.class, Boolean.class, "ja"::equals); }
                    public void configureAsyncSupport(AsyncSupportConfigurer async) { async.setDefaultTimeout(1); }"""),
            set("problem details", "own-error-answers", "spring.mvc.problemdetails.enabled=true")
                    .alone(),
            set("Ant patterns", "ant-patterns", "spring.mvc.pathmatch.matching-strategy=ant-path-matcher")
                    .on("3.5.16"),
            set(
                    "a servlet path and a context path",
                    "",
                    "spring.mvc.servlet.path=/app",
                    "server.servlet.context-path=/shop"),
            set(
                    "hidden methods, and no form content",
                    "hidden-method-filter",
                    "spring.mvc.hiddenmethod.filter.enabled=true",
                    "spring.mvc.formcontent.filter.enabled=false"),
            set(
                    "OPTIONS left to the servlet",
                    "options-not-dispatched",
                    "spring.mvc.dispatch-options-request=false",
                    "spring.mvc.dispatch-trace-request=true"),
            set("a format parameter", "content-negotiation", "spring.mvc.contentnegotiation.favor-parameter=true"),
            set("views by prefix", "", "spring.mvc.view.prefix=/WEB-INF/", "spring.mvc.view.suffix=.jsp")
                    .having("thymeleaf"),
            set("no static files", "", "spring.web.resources.add-mappings=false")
                    .alone(),
            set(
                    "versioned and cached static files",
                    "",
                    "spring.mvc.static-path-pattern=/assets/**",
                    "spring.web.resources.chain.strategy.content.enabled=true",
                    "spring.web.resources.cache.period=1h",
                    "spring.web.resources.cache.use-last-modified=false"),
            set(
                    "a telling error page",
                    "stack-traces",
                    "spring.web.error.include-stacktrace=always",
                    "spring.web.error.include-message=always",
                    "spring.web.error.include-exception=true",
                    "spring.web.error.whitelabel.enabled=false"),
            set(
                    "compression and forwarded headers",
                    "compression",
                    "server.compression.enabled=true",
                    "server.compression.min-response-size=1",
                    "server.forward-headers-strategy=framework",
                    "server.http2.enabled=true",
                    "server.server-header=shop"),
            set("an immediate shutdown", "immediate-shutdown", "server.shutdown=immediate"),
            set("no uploads", "no-uploads", "spring.servlet.multipart.enabled=false"),
            set(
                            "other JSON, and XML",
                            "",
                            "spring.jackson.property-naming-strategy=UPPER_CAMEL_CASE",
                            "spring.jackson.serialization.indent-output=true")
                    .having("tools.jackson.dataformat:jackson-dataformat-xml"),
            set(
                    "lazy beans and a forced encoding",
                    "",
                    "spring.main.lazy-initialization=true",
                    "spring.servlet.encoding.force=true",
                    "server.servlet.session.tracking-modes=cookie"),
            set("Actuator and OpenAPI", "")
                    .having("actuator", "org.springdoc:springdoc-openapi-starter-webmvc-ui:2.8.13")
                    .on("3.5.16"));

    private static String corsFilter(String pattern) {
        return """
                @Bean CorsFilter corsFilter() {
                    var settings = new CorsConfiguration();
                    settings.addAllowedOrigin("https://app.example");
                    var source = new UrlBasedCorsConfigurationSource();
                    source.registerCorsConfiguration("%s", settings);
                    return new CorsFilter(source);
                }""".formatted(pattern);
    }

    private static Choice code(String title, String named, String members) {
        return new Choice(title, named, true, Libraries.NEWEST, List.of(), List.of(), members);
    }

    private static Choice configurer(String title, String named, String members) {
        return code(
                title,
                named,
                "@Configuration static class C" + title.replaceAll("\\W", "") + " implements WebMvcConfigurer {\n"
                        + members + "\n}");
    }

    private static Choice set(String title, String named, String... settings) {
        return code(title, named, "").setting(settings);
    }

    private Choice setting(String... lines) {
        return new Choice(title, named, combinable, boot, libraries, List.of(lines), members);
    }

    private Choice having(String... more) {
        return new Choice(title, named, combinable, boot, List.of(more), settings, members);
    }

    private Choice alone() {
        return new Choice(title, named, false, boot, libraries, settings, members);
    }

    private Choice on(String release) {
        return new Choice(title, named, false, release, libraries, settings, members);
    }

    /** An application with nothing else than these choices, which must be for one release of Boot. */
    static Sample application(List<Choice> choices) throws Exception {
        List<String> libraries = Stream.concat(
                        Stream.of("web"), choices.stream().flatMap(choice -> choice.libraries.stream()))
                .toList();
        Sample sample = withImports(new Libraries(choices.get(0).boot, libraries));
        for (Choice choice : choices) {
            sample.with(choice.members);
            choice.settings.forEach(sample::setting);
        }
        return sample;
    }

    static Sample withImports(Libraries libraries) throws Exception {
        return new Sample("Bare", libraries).importing(IMPORTS);
    }

    @Override
    public String toString() {
        return title;
    }
}
