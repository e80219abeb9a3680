/* Looks for draws that produce one value, where there are too many sequences to try them all.
 *
 * It climbs from the nearest known run. A find is a proof, and a failure is only evidence.
 */
#ifndef ORACLE_SEARCH_H
#define ORACLE_SEARCH_H

#include "machine.h"

/* `runs` keeps the draws of a run and then its value, by turns. */
void remember_run(ValueSet *runs, const Machine *machine);

bool search_for(Machine *machine, Value target, ValueSet *runs, uint64_t tries);

#endif
