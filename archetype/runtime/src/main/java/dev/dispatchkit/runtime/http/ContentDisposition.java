package dev.dispatchkit.runtime.http;

import dev.dispatchkit.runtime.protocol.Percent;

/** The value of {@code Content-Disposition}, which {@link #toString} gives. Any file name is safe in it (RFC 6266). */
public final class ContentDisposition {
    private final String value;

    private ContentDisposition(String value) {
        this.value = value;
    }

    /** The browser saves the body. */
    public static Builder attachment() {
        return new Builder("attachment");
    }

    /** The browser shows the body. */
    public static Builder inline() {
        return new Builder("inline");
    }

    @Override
    public String toString() {
        return value;
    }

    /** Gathers the parts of the value. */
    public static final class Builder {
        private final String type;
        private String parameters = "";

        private Builder(String type) {
            this.type = type;
        }

        public Builder filename(String name) {
            String plain = name.replaceAll("[^ -~]|[\"\\\\%]", "_");
            parameters = "; filename=\"" + plain + '"'
                    + (plain.equals(name) ? "" : "; filename*=UTF-8''" + Percent.encode(name));
            return this;
        }

        public ContentDisposition build() {
            return new ContentDisposition(type + parameters);
        }
    }
}
