package dev.dispatchkit.suite.check.rule;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * One case, as each authority that speaks of it has it. They share the id and the request.
 *
 * @param byAuthority in the order of their citation
 */
public record Readings(Map<Authority, Case> byAuthority) {
    /** The one that stands for them all where no server is known. */
    public Case first() {
        return byAuthority.values().iterator().next();
    }

    /** A framework's own specification has the last word. Empty if no source binds the profile. */
    public Optional<Case> under(Profile profile) {
        return Optional.ofNullable(byAuthority.getOrDefault(profile.authority(), byAuthority.get(Authority.GENERAL)));
    }

    /** The profiles that this one of the readings binds. */
    public List<Profile> boundBy(Case reading) {
        return Profile.ALL.stream()
                .filter(profile -> under(profile).filter(reading::equals).isPresent())
                .toList();
    }

    /** With the same change to each reading. */
    public Readings map(UnaryOperator<Case> change) {
        Map<Authority, Case> changed = new LinkedHashMap<>(byAuthority);
        changed.replaceAll((authority, one) -> change.apply(one));
        return new Readings(changed);
    }
}
