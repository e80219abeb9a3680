/* Any bytes load as an OCaml file, in which each spec is ready or says why it is not. */
#include <assert.h>
#include <stdint.h>

#include "ocaml/load.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    SourceFile source = {"/nowhere/input.ml", (const char *)bytes, size};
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
