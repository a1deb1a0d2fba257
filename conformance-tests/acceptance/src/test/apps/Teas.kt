package shop

import jakarta.validation.Valid
import jakarta.validation.constraints.Size
import org.springframework.web.bind.annotation.*

data class Tea(@field:Size(max = 40) val name: String, val grams: Int = 100, val origin: String?, val isOrganic: Boolean = false)

@RestController
class Teas {
    @PostMapping("/teas")
    fun add(@Valid @RequestBody tea: Tea, @RequestParam shop: String?): List<Tea> = listOf(tea)
}
