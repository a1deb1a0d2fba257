package com.example;

import dev.dispatchkit.runtime.annotation.ExceptionHandler;
import dev.dispatchkit.runtime.annotation.RestControllerAdvice;
import dev.dispatchkit.runtime.http.ResponseEntity;
import java.util.Map;

/** Names the exceptions that it takes. One for Exception would also turn the framework's own 404 and 405 into 500. */
@RestControllerAdvice
class NoteAdvice {
    @ExceptionHandler
    ResponseEntity<Map<String, String>> onMissing(NoteController.NoSuchNote missing) {
        return ResponseEntity.status(404)
                .header("Content-Type", "application/problem+json")
                .body(Map.of("title", "No such note", "detail", missing.getMessage()));
    }
}
