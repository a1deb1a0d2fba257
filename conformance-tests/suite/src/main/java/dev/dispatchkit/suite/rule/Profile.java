package dev.dispatchkit.suite.rule;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A generation of Spring: the traits that pick its expectations, and the quirks that it is forgiven. */
public record Profile(String name, Set<Trait> traits, Set<Quirk> quirks) {
    /** For a server of which nothing is known. */
    public static final Profile PROBE = new Profile(
            "probe",
            Set.of(),
            EnumSet.of(
                    Quirk.BOTH_MUST_BE_CURRENT,
                    Quirk.VARY_LEFT_TO_COMPRESSION,
                    Quirk.PAGE_FOR_EVERY_PATH,
                    Quirk.NO_STORE_LEFT_OFF));

    private static final Set<Quirk> ONLY_IN_5 = EnumSet.of(
            Quirk.IF_MATCH_IGNORED_ON_WRITE,
            Quirk.DATE_DESPITE_TAG,
            Quirk.TWIN_FILTER_DROPPED,
            Quirk.SERVLET_ROOT_MISSED,
            Quirk.ERROR_PAGE_ECHOES_TRACE,
            Quirk.TYPE_PARAMETERS_IGNORED,
            Quirk.MALFORMED_ORIGIN_IS_500,
            Quirk.UNSENT_BODY_KEPT,
            Quirk.LARGE_UPLOAD_IS_500,
            Quirk.PREFLIGHT_AFTER_INTERCEPTORS,
            Quirk.FILE_304_WITHOUT_CACHE_CONTROL);

    public static final List<Profile> ALL = List.of(
            new Profile(
                    "spring-5",
                    EnumSet.of(Trait.TRAILING_SLASH_MATCH, Trait.SILENT_NOT_FOUND, Trait.SPECIFICITY_BEFORE_QUALITY),
                    allBut(PROBE.quirks())),
            new Profile("spring-6", Set.of(), allBut(ONLY_IN_5)),
            new Profile(
                    "spring-7",
                    Set.of(),
                    allBut(ONLY_IN_5, Quirk.IF_RANGE_IGNORED, Quirk.FAILED_TYPE_KEPT, Quirk.FAILED_DISPOSITION_KEPT)));

    public static Optional<Profile> named(String name) {
        return ALL.stream().filter(profile -> profile.name().equals(name)).findFirst();
    }

    public static String names() {
        return ALL.stream().map(Profile::name).collect(joining(", "));
    }

    public Profile with(Collection<Trait> more) {
        Set<Trait> all = new TreeSet<>(traits);
        all.addAll(more);
        if (all.contains(Trait.NO_TRAILING_SLASH_MATCH)) {
            all.remove(Trait.TRAILING_SLASH_MATCH);
        }
        return new Profile(name, all, quirks);
    }

    private static Set<Quirk> allBut(Set<Quirk> absent, Quirk... alsoAbsent) {
        Set<Quirk> quirks = EnumSet.complementOf(EnumSet.copyOf(absent));
        quirks.removeAll(PROBE.quirks());
        List.of(alsoAbsent).forEach(quirks::remove);
        return quirks;
    }

    static String kebab(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
