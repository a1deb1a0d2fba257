package dev.dispatchkit.inspector.spring.instrument;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.BeanUtils;
import org.springframework.http.converter.ByteArrayHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.StringHttpMessageConverter;
import org.springframework.util.ClassUtils;

/** Creates the message converters for bytes, text and JSON, as Spring Boot would by default. */
public final class Converters {
    /** Pairs a class of each JSON library with Spring's converter for it, newest library first. */
    private static final List<List<String>> JSON = List.of(
            List.of("tools.jackson.databind.ObjectMapper", "JacksonJsonHttpMessageConverter"),
            List.of("com.fasterxml.jackson.databind.ObjectMapper", "MappingJackson2HttpMessageConverter"));

    private Converters() {}

    public static boolean hasJson() {
        return json().isPresent();
    }

    public static List<HttpMessageConverter<?>> stock() {
        List<HttpMessageConverter<?>> all =
                new ArrayList<>(List.of(new ByteArrayHttpMessageConverter(), new StringHttpMessageConverter(UTF_8)));
        json().ifPresent(name -> all.add((HttpMessageConverter<?>)
                BeanUtils.instantiateClass(ClassUtils.resolveClassName(name, Converters.class.getClassLoader()))));
        return all;
    }

    private static Optional<String> json() {
        return JSON.stream()
                .map(pair -> List.of(pair.get(0), "org.springframework.http.converter.json." + pair.get(1)))
                .filter(pair ->
                        pair.stream().allMatch(name -> ClassUtils.isPresent(name, Converters.class.getClassLoader())))
                .map(pair -> pair.get(1))
                .findFirst();
    }
}
