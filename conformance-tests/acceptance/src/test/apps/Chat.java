package shop;

import jakarta.websocket.OnMessage;
import jakarta.websocket.server.ServerEndpoint;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.messaging.Message;
import org.springframework.messaging.simp.annotation.SubscribeMapping;
import org.springframework.messaging.simp.config.MessageBrokerRegistry;
import org.springframework.messaging.support.ChannelInterceptor;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.socket.EnableWebSocketSecurity;
import org.springframework.security.messaging.access.intercept.MessageMatcherDelegatingAuthorizationManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Controller;
import org.springframework.web.socket.config.annotation.*;
import org.springframework.web.socket.handler.TextWebSocketHandler;
import org.springframework.web.socket.server.standard.ServerEndpointExporter;

/** Has a WebSocket of each kind: a handler of Spring, a STOMP endpoint and an endpoint of the container. */
@SpringBootApplication
@EnableWebSocket
@EnableWebSocketMessageBroker
@EnableWebSocketSecurity
public class Chat implements WebSocketConfigurer, WebSocketMessageBrokerConfigurer {
    public static void main(String[] args) {
        SpringApplication.run(Chat.class, args);
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
        return http.authorizeHttpRequests(rules -> rules.requestMatchers("/ticker/**")
                        .hasRole("TRADER")
                        .anyRequest()
                        .permitAll())
                .httpBasic(Customizer.withDefaults())
                .build();
    }

    @Bean
    AuthorizationManager<Message<?>> messageRules(MessageMatcherDelegatingAuthorizationManager.Builder messages) {
        return messages.nullDestMatcher()
                .permitAll()
                .simpSubscribeDestMatchers("/app/history")
                .hasRole("MODERATOR")
                .anyMessage()
                .permitAll()
                .build();
    }

    @Bean
    ChannelInterceptor csrfChannelInterceptor() {
        return new NoCsrfToken();
    }

    static class NoCsrfToken implements ChannelInterceptor {}

    @Override
    public void registerWebSocketHandlers(WebSocketHandlerRegistry registry) {
        registry.addHandler(new TextWebSocketHandler(), "/echo").setAllowedOrigins("https://friend.example");
    }

    @Override
    public void registerStompEndpoints(StompEndpointRegistry registry) {
        registry.addEndpoint("/stomp");
        registry.addEndpoint("/fallback").withSockJS();
    }

    @Override
    public void configureMessageBroker(MessageBrokerRegistry registry) {
        registry.setApplicationDestinationPrefixes("/app").enableSimpleBroker("/topic");
    }

    @Controller
    static class Rooms {
        @SubscribeMapping("/history")
        public String history() {
            return "history";
        }
    }

    @Bean
    ServerEndpointExporter exporter() {
        return new ServerEndpointExporter();
    }

    @Bean
    Ticker ticker() {
        return new Ticker();
    }

    @ServerEndpoint("/ticker/{symbol}")
    public static class Ticker {
        @OnMessage
        public String quote(String question) {
            return "42";
        }
    }
}
