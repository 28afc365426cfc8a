# For work on the proofs: `make Falls/Cascade.vo` builds one file and what it needs. ./check gives the verdict.
SOURCES := $(sort $(patsubst ./%,%,$(shell find . -name '*.v')))

all: $(SOURCES:.v=.vo)

%.vo: %.v
	coqc -q -noglob -Q . Arbor $<

.depend: $(SOURCES)
	@coqdep -Q . Arbor $(SOURCES) > $@

include .depend
.PHONY: all
.DELETE_ON_ERROR:
