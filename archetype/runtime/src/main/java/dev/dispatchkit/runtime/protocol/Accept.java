package dev.dispatchkit.runtime.protocol;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a request accepts. A header that is unreadable, or has over 50 members, accepts nothing. */
public final class Accept {
    private static final int MAX_MEMBERS = 50;
    private static final Accept ANYTHING = new Accept(List.of(new Range(MediaType.ALL, 1)));
    private static final Accept NOTHING = new Accept(List.of());

    private record Range(MediaType type, double quality) {}

    private final List<Range> ranges;
    private final List<MediaType> preferred;

    private Accept(List<Range> ranges) {
        this.ranges = ranges;
        preferred = ranges.stream()
                .filter(range -> range.quality() > 0)
                .sorted(Comparator.comparingDouble((Range range) -> -range.quality())
                        .thenComparingInt(range -> range.type().breadth()))
                .map(Range::type)
                .toList();
    }

    public static Accept of(HttpServletRequest request) {
        String header = Fields.joined(request, "Accept");
        if (header == null || header.isBlank() || header.equals("*/*")) {
            return ANYTHING;
        }
        List<Range> ranges = new ArrayList<>();
        for (String member : Fields.split(header, ',')) {
            MediaType type = MediaType.parse(member);
            double quality = type == null ? -1 : quality(type.parameters().getOrDefault("q", "1"));
            if (type == null || quality < 0 || ranges.size() == MAX_MEMBERS) {
                return NOTHING;
            }
            ranges.add(new Range(type, quality));
        }
        return new Accept(ranges);
    }

    private static double quality(String text) {
        try {
            double quality = Double.parseDouble(text);
            return quality <= 1 ? quality : -1;
        } catch (NumberFormatException e) {
            return -1;
        }
    }

    /** The acceptable ranges, best first: by q-value, then the narrower, then as they were sent. */
    public List<MediaType> preferred() {
        return preferred;
    }

    /** Whether the range takes the offer, and no narrower range gives that offer a lower q-value. */
    public boolean takes(MediaType range, MediaType offer) {
        if (!range.overlaps(offer) || !offer.agreesWith(range)) {
            return false;
        }
        double own = 0;
        double narrower = 1;
        for (Range other : ranges) {
            if (other.type().equals(range)) {
                own = other.quality();
            } else if (other.type().breadth() < range.breadth()
                    && other.type().includes(offer)
                    && offer.agreesWith(other.type())) {
                narrower = Math.min(narrower, other.quality());
            }
        }
        return narrower >= own;
    }

    public boolean takes(MediaType offer) {
        return preferred.stream().anyMatch(range -> takes(range, offer));
    }

    /** The best type to answer in: an offer, or an accepted type that an offered range covers. */
    public @Nullable MediaType choose(List<MediaType> offers) {
        for (MediaType range : preferred) {
            for (MediaType offer : offers) {
                if (offer.breadth() == 0 && takes(range, offer)) {
                    return offer;
                }
                if (offer.breadth() > 0 && range.breadth() == 0 && offer.includes(range)) {
                    return new MediaType(range.type(), range.subtype(), offer.parameters());
                }
            }
        }
        return null;
    }
}
