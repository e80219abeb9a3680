/* Any bytes are either refused by the parser, or load with each spec ready or saying why not. */
#include <assert.h>
#include <stdint.h>

#include "ocaml/load.h"
#include "ocaml/parse.h"

/* A load starts with the prelude, which takes far longer than a parse. */
static bool parses(SourceFile source)
{
    Arena *arena = arena_new();
    MlItems items;
    bool is_parsed =
        ml_parse(ml_context_new(arena), source.path, source.bytes, source.size, &items);
    arena_free(arena);
    return is_parsed;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    SourceFile source = {"/nowhere/input.ml", (const char *)bytes, size};
    if (!parses(source))
        return 0;
    Unit *unit = ocaml_load(
        &(Request){.path = source.path, .overlays = {&source, 1, 1}, .wants_sites = true});
    EACH(spec, unit->specs) {
        assert((*spec)->name);
        assert((*spec)->state == SPEC_READY ? (*spec)->generator != NULL
                                            : (*spec)->fault.message != NULL);
    }
    unit_free(unit);
    return 0;
}
