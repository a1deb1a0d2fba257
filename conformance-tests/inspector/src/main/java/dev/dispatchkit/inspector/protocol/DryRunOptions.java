package dev.dispatchkit.inspector.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the suite asks of one marked request. It travels as a form in the header that marks the request.
 *
 * @param id names the request when its {@link RequestTrace} is fetched
 * @param ping whether the request only asks if its path reaches the inspector, and is to be answered at once
 * @param testUser whether a test user is to be logged in for the request
 * @param authorities the authorities of that test user
 * @param csrf whether the request counts as having a valid CSRF token
 * @param https whether the request counts as having come over HTTPS
 * @param skipped the filters and interceptors that are bypassed
 * @param hidden the headers that were meant for a proxy, and that the application is not shown
 * @param thrown the class of an exception that the stub is to throw in the handler's place
 * @param step how much further than the stub the dry run goes
 * @param variant which of the samples of the return type the stub is to return
 */
public record DryRunOptions(
        String id,
        boolean ping,
        boolean testUser,
        List<String> authorities,
        boolean csrf,
        boolean https,
        List<String> skipped,
        List<String> hidden,
        Optional<String> thrown,
        BindingStep step,
        int variant) {
    public static final DryRunOptions PING = new DryRunOptions(
            "", true, false, List.of(), false, false, List.of(), List.of(), Optional.empty(), BindingStep.NONE, 0);

    /** For a real request, which is only recorded. */
    public static DryRunOptions watching(String id) {
        return new DryRunOptions(
                id, false, false, List.of(), false, false, List.of(), List.of(), Optional.empty(), BindingStep.NONE, 0);
    }

    /** For a real request that a test user sends. */
    public static DryRunOptions watchingAs(String id, List<String> authorities) {
        return new DryRunOptions(
                id, false, true, authorities, true, false, List.of(), List.of(), Optional.empty(), BindingStep.NONE, 0);
    }

    public String toHeader() {
        List<String> fields = new ArrayList<>();
        fields.add(ping ? "knock" : field("id", id));
        if (csrf) {
            fields.add("csrf");
        }
        if (https) {
            fields.add("https");
        }
        if (testUser) {
            fields.add("user");
        }
        authorities.forEach(authority -> fields.add(field("authority", authority)));
        skipped.forEach(name -> fields.add(field("skip", name)));
        hidden.forEach(name -> fields.add(field("hide", name)));
        thrown.ifPresent(type -> fields.add(field("throw", type)));
        if (step != BindingStep.NONE) {
            fields.add(field("step", step.name()));
            fields.add(field("variant", String.valueOf(variant)));
        }
        return String.join("&", fields);
    }

    private static String field(String name, String value) {
        return name + "=" + URLEncoder.encode(value, UTF_8);
    }

    public static DryRunOptions fromHeader(String form) {
        Map<String, List<String>> fields = new HashMap<>();
        for (String pair : form.split("&", -1)) {
            String[] sides = pair.split("=", 2);
            fields.computeIfAbsent(sides[0], name -> new ArrayList<>())
                    .add(sides.length > 1 ? URLDecoder.decode(sides[1], UTF_8) : "");
        }
        return new DryRunOptions(
                String.join("", fields.getOrDefault("id", List.of())),
                fields.containsKey("knock"),
                fields.containsKey("user"),
                fields.getOrDefault("authority", List.of()),
                fields.containsKey("csrf"),
                fields.containsKey("https"),
                fields.getOrDefault("skip", List.of()),
                fields.getOrDefault("hide", List.of()),
                fields.getOrDefault("throw", List.of()).stream().findFirst(),
                BindingStep.valueOf(fields.getOrDefault("step", List.of("NONE")).get(0)),
                Integer.parseInt(fields.getOrDefault("variant", List.of("0")).get(0)));
    }
}
