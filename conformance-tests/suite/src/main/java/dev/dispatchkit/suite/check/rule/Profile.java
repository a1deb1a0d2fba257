package dev.dispatchkit.suite.check.rule;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a server is judged as: the authority that binds it, the traits that pick its expectations, and the deviations that it is forgiven. */
public record Profile(String name, Authority authority, Set<Trait> traits) {
    /** For a server of which nothing is known. */
    public static final Profile PROBE = new Profile("probe", Authority.GENERAL, Set.of());

    public static final List<Profile> ALL = List.of(
            new Profile("http", Authority.GENERAL, Set.of()),
            new Profile("jakarta-rest", Authority.JAKARTA_REST, Set.of()),
            new Profile(
                    "spring-5",
                    Authority.SPRING,
                    EnumSet.of(Trait.TRAILING_SLASH_MATCH, Trait.SILENT_NOT_FOUND, Trait.SPECIFICITY_BEFORE_QUALITY)),
            new Profile("spring-6", Authority.SPRING, Set.of()),
            new Profile("spring-7", Authority.SPRING, Set.of()));

    public static Optional<Profile> named(String name) {
        return ALL.stream().filter(profile -> profile.name().equals(name)).findFirst();
    }

    public static List<Profile> having(Deviation deviation) {
        return Stream.concat(ALL.stream(), Stream.of(PROBE))
                .filter(profile -> profile.deviations().contains(deviation))
                .toList();
    }

    public static String names() {
        return ALL.stream().map(Profile::name).collect(joining(", "));
    }

    public Set<Deviation> deviations() {
        return Deviation.of(name);
    }

    public Profile with(Collection<Trait> more) {
        Set<Trait> all = new TreeSet<>(traits);
        all.addAll(more);
        if (all.contains(Trait.NO_TRAILING_SLASH_MATCH)) {
            all.remove(Trait.TRAILING_SLASH_MATCH);
        }
        return new Profile(name, authority, all);
    }

    static String kebab(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
