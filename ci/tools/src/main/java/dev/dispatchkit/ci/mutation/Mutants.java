package dev.dispatchkit.ci.mutation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pitest.bytecode.analysis.ClassTree;
import org.pitest.classinfo.ClassName;
import org.pitest.classpath.ClassloaderByteArraySource;
import org.pitest.mutationtest.build.CompoundMutationInterceptor;
import org.pitest.mutationtest.build.InterceptorParameters;
import org.pitest.mutationtest.build.MutationInterceptor;
import org.pitest.mutationtest.build.intercept.equivalent.EqualsPerformanceShortcutFilterFactory;
import org.pitest.mutationtest.build.intercept.equivalent.EquivalentReturnMutationFilter;
import org.pitest.mutationtest.build.intercept.javafeatures.ForEachLoopFilterFactory;
import org.pitest.mutationtest.build.intercept.javafeatures.ImplicitNullCheckFilterFactory;
import org.pitest.mutationtest.build.intercept.javafeatures.InlinedFinallyBlockFilterFactory;
import org.pitest.mutationtest.build.intercept.javafeatures.MethodReferenceNullCheckFilterFactory;
import org.pitest.mutationtest.build.intercept.javafeatures.RecordFilterFactory;
import org.pitest.mutationtest.build.intercept.javafeatures.TryWithResourcesFilterFactory;
import org.pitest.mutationtest.build.intercept.logging.LoggingCallsFilter;
import org.pitest.mutationtest.build.intercept.timeout.AvoidForLoopCountersFilterFactory;
import org.pitest.mutationtest.config.ReportOptions;
import org.pitest.mutationtest.engine.Mutater;
import org.pitest.mutationtest.engine.MutationDetails;
import org.pitest.mutationtest.engine.gregor.GregorMutater;
import org.pitest.mutationtest.engine.gregor.config.Mutator;

/** Every mutant that PIT's default operators make of Spring's dispatch classes, their nested classes included. */
final class Mutants {
    private static final List<String> CLASSES = Stream.of(
                    "servlet.DispatcherServlet",
                    "servlet.HandlerExecutionChain",
                    "servlet.handler.MappedInterceptor",
                    "context.request.ServletWebRequest",
                    "servlet.handler.AbstractHandlerMethodMapping",
                    "servlet.mvc.method.RequestMappingInfo",
                    "servlet.mvc.method.RequestMappingInfoHandlerMapping",
                    "servlet.mvc.condition.AbstractRequestCondition",
                    "servlet.mvc.condition.AbstractMediaTypeExpression",
                    "servlet.mvc.condition.AbstractNameValueExpression",
                    "servlet.mvc.condition.ConsumesRequestCondition",
                    "servlet.mvc.condition.HeadersRequestCondition",
                    "servlet.mvc.condition.ParamsRequestCondition",
                    "servlet.mvc.condition.PathPatternsRequestCondition",
                    "servlet.mvc.condition.ProducesRequestCondition",
                    "servlet.mvc.condition.RequestConditionHolder",
                    "servlet.mvc.condition.RequestMethodsRequestCondition",
                    "util.pattern.PathPattern",
                    "servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver",
                    "method.annotation.ExceptionHandlerMethodResolver")
            .map(name -> "org.springframework.web." + name)
            .toList();

    /** Of ServletWebRequest, only the conditional logic is about dispatch. */
    private static final Pattern CONDITIONAL =
            Pattern.compile("(?i).*(NotModified|validate|etag|match|parseDate|updateResponse|CachingResponse).*");

    /** The id is {@code Class.method:line:Operator}, and a number where a line has several of one operator. */
    record Mutant(String id, MutationDetails details) {
        String className() {
            return details.getClassName().asJavaName();
        }

        String line() {
            return className() + ":" + details.getLineNumber();
        }
    }

    private final Mutater pit =
            new GregorMutater(ClassloaderByteArraySource.fromContext(), method -> true, Mutator.newDefaults());
    private final List<Mutant> all = new ArrayList<>();

    Mutants() throws ClassNotFoundException {
        Map<String, Integer> seen = new HashMap<>();
        for (String name : CLASSES) {
            for (String member : Stream.of(Class.forName(name).getNestMembers())
                    .map(Class::getName)
                    .sorted()
                    .toList()) {
                for (MutationDetails one : filtered(member)) {
                    String id = member.replaceFirst(".*\\.", "") + "." + one.getMethod() + ":" + one.getLineNumber()
                            + ":" + one.getMutator().replaceAll(".*\\.|Mutator.*", "");
                    int count = seen.merge(id, 1, Integer::sum);
                    if (!name.endsWith("ServletWebRequest")
                            || CONDITIONAL.matcher(one.getMethod()).matches()) {
                        all.add(new Mutant(count == 1 ? id : id + ":" + count, one));
                    }
                }
            }
        }
    }

    /** PIT's own filters drop logging calls, what the compiler wrote, and a constant that is replaced by itself. */
    private Collection<MutationDetails> filtered(String className) {
        InterceptorParameters defaults =
                new InterceptorParameters(null, new ReportOptions(), null, null, null, null, null);
        MutationInterceptor filters = new CompoundMutationInterceptor(Stream.concat(
                        Stream.of(
                                        new InlinedFinallyBlockFilterFactory(),
                                        new TryWithResourcesFilterFactory(),
                                        new ImplicitNullCheckFilterFactory(),
                                        new MethodReferenceNullCheckFilterFactory(),
                                        new ForEachLoopFilterFactory(),
                                        new RecordFilterFactory(),
                                        new AvoidForLoopCountersFilterFactory(),
                                        new EqualsPerformanceShortcutFilterFactory(),
                                        new EquivalentReturnMutationFilter())
                                .map(factory -> factory.createInterceptor(defaults)),
                        Stream.of(new LoggingCallsFilter(List.of("org.apache.commons.logging"))))
                .toList());
        filters.begin(ClassTree.fromBytes(Swap.original(className)));
        Collection<MutationDetails> kept = filters.intercept(pit.findMutations(ClassName.fromString(className)), pit);
        filters.end();
        return kept;
    }

    List<Mutant> all() {
        return all;
    }

    byte[] bytes(Mutant mutant) {
        return pit.getMutation(mutant.details().getId()).getBytes();
    }
}
