#include "ocaml/print/language.h"

#include "ocaml/lower/lowering.h"
#include "ocaml/print/printer.h"

static void name_bindings(MlPrinter *printer, Bindings bindings)
{
    EACH(binding, bindings) {
        map_put(&printer->names, binding->value, (void *)binding->name);
        PUSH(printer->arena, printer->taken, binding->name);
    }
}

static const char *print_term(Unit *unit, const Spec *spec, Term *term)
{
    MlPrinter printer = {unit->arena, unit->terms, unit->origin, .names = {.arena = unit->arena}};
    name_bindings(&printer, spec->arguments);
    name_bindings(&printer, spec->parts);
    MlCode code = ml_print(&printer, ml_without_total_returns(unit->terms, term));
    return printer.has_failed ? NULL : code.text;
}

static const char *print_value(Unit *unit, const Spec *spec, const Binding *binding, Term *value)
{
    (void)binding;
    return print_term(unit, spec, value);
}

const Language ocaml_language = {.print_value = print_value, .print_term = print_term};
