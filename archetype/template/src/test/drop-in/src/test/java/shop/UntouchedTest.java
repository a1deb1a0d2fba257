package shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;

@SpringBootTest
class UntouchedTest {
    @Test
    void theFixtureIsOffUnlessAskedFor(ApplicationContext context) {
        assertThat(context.getBeanDefinitionNames())
                .noneMatch(name -> name.matches("(?i).*(conformance|dispatchkit).*"));
    }
}
