#include "coverage/diagnose.h"

#include <stdio.h>

bool wants_dump(const Checker *checker, Dump stage)
{
    return checker->options.dumps >> stage & 1;
}

void print_listing(const Listing *listing)
{
    fputs(text_string(&listing->text), stderr);
}

static void add_functions(Listing *listing, Functions *listed, Functions functions)
{
    EACH(function, functions) {
        if (functions_contain(*listed, *function))
            continue;
        PUSH(listing->text.arena, *listed, *function);
        Listing own = listing_new(listing->text.arena);
        listing_add_function(&own, *function);
        text_add(&listing->text, text_string(&own.text));
    }
}

static void add_clauses(Listing *listing, const char *keyword, Clauses clauses, Term **all,
                        Terms *terms)
{
    EACH(clause, clauses) {
        listing_line(listing, "%s %s", keyword, listing_term(listing, clause->holds));
        *all = term_and(terms, *all, clause->holds);
    }
}

void dump_core(Checker *checker, const Spec *spec)
{
    if (!wants_dump(checker, DUMP_CORE))
        return;
    Terms *terms = checker->terms;
    Listing listing = listing_new(checker->arena);
    Functions listed = {0};
    PUSH(checker->arena, listed, spec->generator);
    listing_add_function(&listing, spec->generator);

    Term *all = term_and(terms, spec->valid_arguments, spec->valid_value);
    listing_line(&listing, "spec of %s", spec->name);
    listing.indent++;
    listing_line(&listing, "valid %s", listing_term(&listing, all));
    add_clauses(&listing, "requires", spec->requires, &all, terms);
    add_clauses(&listing, "covers", spec->covers, &all, terms);
    add_clauses(&listing, "only", spec->only, &all, terms);

    add_functions(&listing, &listed, reachable_from(checker, spec->generator));
    add_functions(&listing, &listed, term_reachable(checker->arena, all));
    print_listing(&listing);
}

void dump_coverage(Checker *checker, Term *production, Term *inferred)
{
    if (!wants_dump(checker, DUMP_COVERAGE))
        return;
    Listing listing = listing_new(checker->arena);
    listing_line(&listing, "production %s", listing_term(&listing, production));
    listing_line(&listing, "coverage %s", listing_term(&listing, inferred));
    print_listing(&listing);
}

static void add_arrival(Listing *listing, const Item *item)
{
    const Cutpoint *cutpoint = item->cutpoint;
    bool is_back = item->kind == ITEM_BACK;
    listing_line(listing, "%s of the loop at line %u if %s", is_back ? "back to the head" : "head",
                 cutpoint->loop->place.line, listing_term(listing, item->guard));
    for (size_t i = 0; i < cutpoint->variables.count; i++) {
        const char *name = listing_term(listing, cutpoint->variables.items[i]);
        listing_line(listing, "  with %s := %s", name,
                     listing_term(listing, (is_back ? cutpoint->next : cutpoint->entry).items[i]));
    }
    listing->indent += is_back ? -1 : 1;
}

Listing listing_of_cut(const Cut *cut)
{
    Terms *terms = cut->checker->terms;
    Listing listing = listing_new(cut->checker->arena);
    EACH(item, cut->items) {
        if (item->kind == ITEM_DRAW)
            listing_add_step(&listing, &item->step);
        else if (item->kind == ITEM_REQUIRE)
            listing_line(&listing, "require %s",
                         listing_term(&listing, term_implies(terms, item->guard, item->holds)));
        else
            add_arrival(&listing, item);
    }
    listing_line(&listing, "result %s", listing_term(&listing, cut->result));
    return listing;
}

void dump_cut(const Cut *cut)
{
    if (!wants_dump(cut->checker, DUMP_CUT))
        return;
    Listing listing = listing_of_cut(cut);
    print_listing(&listing);
}

void trace(const Checker *checker, const char *format, ...)
{
    if (!checker->options.traces)
        return;
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

void trace_term(const Checker *checker, const char *label, Term *term)
{
    if (!checker->options.traces)
        return;
    Listing listing = listing_new(checker->arena);
    listing.indent = 2;
    listing_line(&listing, "%s %s", label, listing_term(&listing, term));
    print_listing(&listing);
}
