# `make help` lists the targets. All paths are relative, so the tree may lie in any folder.
BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
JOBS ?= $(shell nproc)
FUZZ_SECONDS ?= 600
FUZZ_OPTIMISATION ?= -O1
export INSTANCES ?= instances

VERSION := $(shell sed -n 's/.*VERSION "\(.*\)"/\1/p' harness/version.h)
# .ci/run sets WERROR=-Werror.
WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes $(WERROR)
# No fused multiply-add, so that a seed gives the same timetable on every processor.
LANGUAGE = -std=c11 -D_GNU_SOURCE -I. -ffp-contract=off
# With a section for each function, scripts/identify can tell what code an algorithm is made of.
# The objects also make the shared library for Python.
COMPILE = $(CC) $(LANGUAGE) -fPIC -fno-semantic-interposition -ffunction-sections -fdata-sections $(WARNINGS) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) $(CFLAGS) $(LDFLAGS)
LIBS = -Wl,--as-needed -larchive -lz -lgsl -lgslcblas -lcsv -lexpat -lutf8proc -lxxhash -lm
SANITIZE = -g1 -DCHECKED -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

LAYERS = support model algorithms harness
EXAMPLES := $(sort $(wildcard algorithms/examples/*.c algorithms/examples/*.py))
SOURCES := $(filter-out $(EXAMPLES),$(sort $(shell find $(LAYERS) -name '*.c')))
PYTHON_SOURCES := $(sort $(wildcard harness/sources/python/*.py))
HEADERS := $(sort $(shell find $(LAYERS) -name '*.h'))
TEST_SOURCES := $(sort $(wildcard tests/unit/*.c tests/fuzz/*.c))
STARTER := experiments.conf $(sort $(wildcard starters/*/*.c starters/*/*.py starters/*/*.conf experiments/*.conf experiments/*/*.conf experiments/*/*/*.conf datasets/*.csv datasets/N*/*)) $(EXAMPLES)
MAIN = $(BUILD)/harness/cli/main.o
WIDE = $(patsubst %.c,$(BUILD)/%.wide.o,$(wildcard algorithms/direct/landscapes/slots/*.c))
MODULES = $(filter-out $(MAIN),$(SOURCES:%.c=$(BUILD)/%.o)) $(WIDE)
OBJECTS = $(MODULES) $(BUILD)/version.o $(BUILD)/starter.o $(BUILD)/python_library.o
UNIT_TESTS = $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))
FUZZERS = $(patsubst tests/fuzz/%.c,%,$(wildcard tests/fuzz/*.c))
TTBENCH = $(BUILD)/ttbench

.PHONY: all deps instances bench bench-itc bench-tim bench-itc2019 tune ratios study study-docs perf test test-unit test-cli test-sanitize test-slurm test-package \
	fuzz lint format reference install uninstall dist deb clean help FORCE
.SECONDARY:
.DELETE_ON_ERROR:

all: $(TTBENCH) ## build build/ttbench

# Alone, `deps` serves building and testing. With other goals it installs what they need, before they start.
GOALS = $(filter-out deps,$(MAKECMDGOALS))
needs = $(if $(filter $(2),$(GOALS)),$(1))
AFTER_DEPS = $(filter deps,$(MAKECMDGOALS))
deps: ## install the packages that the other goals need and that are missing
	@TOOLS=$(BUILD)/tools scripts/deps build $(if $(GOALS),,test) $(call needs,test,test test-unit test-cli test-sanitize) \
		$(call needs,slurm,test-slurm) $(call needs,perf,perf study-docs) $(call needs,lint,lint format) \
		$(call needs,download,instances bench-itc bench-tim study) $(call needs,fuzz,fuzz) \
		$(call needs,package,deb dist test-package)

# ---- Building

# These two files change only when their content would, so they rebuild no more than is needed.
update = mkdir -p $(@D) && { $(1); } >$@.new && { cmp -s $@.new $@ && rm $@.new || mv $@.new $@; }

$(BUILD)/flags: FORCE | $(AFTER_DEPS)
	@$(call update,$(CC) --version | head -n 1; echo '$(COMPILE) $(LDFLAGS)')

$(BUILD)/starter.c: FORCE
	@$(call update,scripts/embed STARTER_FILES $(STARTER); scripts/embed DEFAULTS_FILES $(sort $(wildcard algorithms/defaults/*.csv)); \
		scripts/embed HEADER_FILES $(filter-out harness/%,$(HEADERS)); scripts/embed PYTHON_FILES $(PYTHON_SOURCES))

# The program carries the library that Python loads, so that it stays one file.
$(BUILD)/python_library.so: $(filter-out %/python_run.o,$(MODULES))
	@rm -f $@.a && ar rcsT $@.a $^ && echo '{ global: binding_*; local: *; };' >$@.map
	@$(LINK) -shared -s -o $@ -Wl,--gc-sections,--version-script=$@.map,-u,binding_main,-u,binding_fact $@.a $(LIBS)

$(BUILD)/python_library.o: $(BUILD)/python_library.so
	@printf '%s\n' '.section .rodata' '.globl PYTHON_LIBRARY, PYTHON_LIBRARY_END' 'PYTHON_LIBRARY: .incbin "$<"' \
		'PYTHON_LIBRARY_END:' '.section .note.GNU-stack,"",%progbits' | $(CC) -c -o $@ -x assembler -

# All that a user's compiled C file can call.
$(BUILD)/exports: algorithms/exports $(BUILD)/flags
	@{ echo '{'; sed 's/$$/;/' $<; echo '};'; } >$@

$(BUILD)/version.c: $(SOURCES) $(HEADERS) $(BUILD)/flags $(MODULES) scripts/identify algorithms/exports
	@{ echo '#include "harness/version.h"'; \
	  echo "const char BUILD_ID[] = \"$$(cat $(SOURCES) $(HEADERS) $(BUILD)/flags | sha256sum | cut -c 1-12)\";"; \
	  echo "const char BUILD_COMPILER[] = \"$$(head -n 1 $(BUILD)/flags | tr -d '"\\')\";"; \
	  CC='$(CC)' scripts/identify $(BUILD)/reachable $(MODULES); } >$@

$(BUILD)/version.o $(BUILD)/starter.o: %.o: %.c $(BUILD)/flags
	@$(COMPILE) -c -o $@ $<

$(BUILD)/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	@$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/%.wide.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	@$(COMPILE) -DWIDE_SLOTS -MMD -MP -c -o $@ $<

$(TTBENCH): $(MAIN) $(OBJECTS) $(BUILD)/exports
	@$(LINK) -o $@ -Wl,--dynamic-list=$(BUILD)/exports $(MAIN) $(OBJECTS) $(LIBS)
	@echo "Built $@"

-include $(patsubst %.c,$(BUILD)/%.d,$(SOURCES) $(TEST_SOURCES)) $(WIDE:.o=.d)

# ---- Experiments

bench: $(TTBENCH) ## reproduce the paper: results/paper and plots/paper
	$(TTBENCH) run experiments.conf

instances: | $(AFTER_DEPS) ## download the public instances into INSTANCES (instances)
	@scripts/instances "$$INSTANCES"

bench-itc: $(TTBENCH) ## compare all algorithms on ITC-2007's instances: those in ITC_DIR, or else downloaded
	@[ -n "$$ITC_DIR" ] || scripts/instances "$$INSTANCES" cbctt/
	ITC_DIR="$${ITC_DIR:-$$INSTANCES/cbctt}" $(TTBENCH) run experiments/itc2007.conf --jobs $(JOBS)

bench-tim: $(TTBENCH) ## the same on post-enrolment instances: the .tim files in TIM_DIR, or else downloaded
	@[ -n "$$TIM_DIR" ] || scripts/instances "$$INSTANCES" tim/
	TIM_DIR="$${TIM_DIR:-$$INSTANCES/tim}" $(TTBENCH) run experiments/tim.conf --jobs $(JOBS)

bench-itc2019: $(TTBENCH) ## compare the direct algorithms on ITC-2019's instances, which lie in ITC2019_DIR
	@[ -n "$$ITC2019_DIR" ] || { echo "Give the instances' folder: make bench-itc2019 ITC2019_DIR=... (see docs/itc2019.md)"; exit 2; }
	$(TTBENCH) run experiments/itc2019.conf --jobs $(JOBS)

tune: $(TTBENCH) ## tune the size of VNS's structures on the paper's datasets
	$(TTBENCH) tune datasets/N18 datasets/N90 datasets/N130

ratios: $(TTBENCH) ## fit the rule behind k = auto; with ITC_DIR, on those instances too
	$(TTBENCH) run experiments/ratios.conf --jobs $(JOBS)

study: ratios ## that, and the runs that the study lacks; SETS chooses among experiments/study
	@[ -n "$$ITC_DIR" ] || scripts/instances "$$INSTANCES" cbctt/
	@[ -n "$$TIM_DIR" ] || scripts/instances "$$INSTANCES" tim/
	ITC_DIR="$${ITC_DIR:-$$INSTANCES/cbctt}" TIM_DIR="$${TIM_DIR:-$$INSTANCES/tim}" JOBS=$(JOBS) \
		scripts/study $(TTBENCH) $(BUILD)/study $(SETS)

study-docs: $(TTBENCH) ## write the study's figures into README.md and docs/benchmarks.md
	python3 -B scripts/study_docs $(TTBENCH)

perf: $(TTBENCH) ## measure speed and memory against their targets; PARTS chooses among them
	python3 -B scripts/perf $(TTBENCH) $(PARTS)

reference: $(TTBENCH) ## remake results/reference and plots/reference
	scripts/reference $(TTBENCH)

# ---- Checks

$(BUILD)/tests/unit/test_%: $(BUILD)/tests/unit/test_%.o $(BUILD)/tests/unit/helpers.o $(BUILD)/tests/unit/random_instances.o $(BUILD)/tests/unit/landscapes.o $(OBJECTS)
	@$(LINK) -o $@ $^ -lcmocka $(LIBS)

$(BUILD)/tests/fuzz/%: $(BUILD)/tests/fuzz/%.o $(OBJECTS)
	@$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBS)

test: test-unit ## run the unit tests and the tests of the command line
	@$(MAKE) --no-print-directory test-cli

test-unit: $(UNIT_TESTS) $(TTBENCH) ## run the unit tests alone
	@echo $(UNIT_TESTS) | xargs -n 1 -P $(JOBS) sh -c 'out=$$($$0 2>&1) && echo "passed: $$0" || { echo "$$out"; exit 1; }'

test-cli: $(TTBENCH) ## run the tests of the command line alone; TESTS chooses among them
	TTBENCH=$(TTBENCH) python3 -B tests/cli/run.py $(TESTS)

test-sanitize: | $(AFTER_DEPS) ## the same tests under AddressSanitizer and UBSan
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/sanitize CFLAGS='-O1 $(SANITIZE)' test

test-slurm: $(TTBENCH) ## test --slurm against a real one-node Slurm
	TTBENCH=$(TTBENCH) python3 -B tests/cli/run.py slurm_cluster

test-package: deb dist ## do the main job from the .deb, the tarball and a fresh clone
	tests/package $(BUILD) $(VERSION)

fuzz: | $(AFTER_DEPS) ## fuzz each parser for FUZZ_SECONDS (600)
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(FUZZ_OPTIMISATION) $(SANITIZE) -fsanitize=fuzzer-no-link' $(FUZZERS:%=fuzz-%)

fuzz-%: $(BUILD)/tests/fuzz/%
	@tests/fuzz/run $< $(FUZZ_SECONDS)

USERS_C = $(filter %.c,$(EXAMPLES)) $(wildcard starters/*/*.c scripts/perf/probes/*.c)
USERS_PYTHON = $(filter %.py,$(EXAMPLES)) $(wildcard starters/*/*.py scripts/perf/probes/*.py)
C_FILES = $(SOURCES) $(USERS_C) $(HEADERS) $(TEST_SOURCES) $(wildcard tests/*/*.h)
TIDIED = $(patsubst %,$(BUILD)/tidy/%.ok,$(SOURCES) $(USERS_C) $(TEST_SOURCES))

# With its usual budget of paths, the static analyser alone takes over ten minutes.
ANALYSER = -Xclang -analyzer-config -Xclang max-nodes=10000
$(BUILD)/tidy/%.ok: % $(HEADERS) .clang-tidy | $(AFTER_DEPS)
	@out=$$(clang-tidy --quiet $< -- $(LANGUAGE) $(ANALYSER) 2>&1) || { echo "$$out"; exit 1; }
	@mkdir -p $(@D) && touch $@

lint: $(TIDIED) | $(AFTER_DEPS) ## check the format, the includes' direction, clang-tidy, clang's warnings, and the scripts
	@clang-format --dry-run --Werror $(C_FILES)
	@scripts/layers
	@echo $(SOURCES) $(USERS_C) | xargs -n 20 -P $(JOBS) clang -fsyntax-only $(LANGUAGE) $(WARNINGS) -Werror
	@gcc -fsyntax-only $(LANGUAGE) $(WARNINGS) -Werror $(USERS_C)
	PATH="$$PATH:$(BUILD)/tools/bin" ruff check --no-cache
	MYPYPATH=harness/sources/python mypy --strict --cache-dir $(BUILD)/mypy $(PYTHON_SOURCES) $(USERS_PYTHON)
	mypy --strict --cache-dir $(BUILD)/mypy scripts/perf/*.py
	mypy --strict --cache-dir $(BUILD)/mypy scripts/study_docs/*.py
	shellcheck $$(grep -rlsE '^#!/(bin/sh|usr/bin/env bash)' .ci scripts tests) packaging/ttbench.bash

format: | $(AFTER_DEPS) ## format the C code
	@clang-format -i $(C_FILES)

# ---- Packaging

$(BUILD)/ttbench.1: $(TTBENCH) scripts/manual
	scripts/manual $(TTBENCH) >$@

ROOT = $(DESTDIR)$(PREFIX)
PACKED_FILES = manifest.csv plan.csv experiment.conf records/* sources/*/*
STUDY_FILES = $(patsubst results/%,%,$(wildcard $(addprefix results/study/*/,$(PACKED_FILES)) $(addprefix results/study/more/*/,$(PACKED_FILES))))
install: $(TTBENCH) $(BUILD)/ttbench.1 ## install under DESTDIR and PREFIX (/usr/local)
	install -D -m 755 $(TTBENCH) "$(ROOT)/bin/ttbench"
	install -D -m 644 $(BUILD)/ttbench.1 "$(ROOT)/share/man/man1/ttbench.1"
	install -D -m 644 packaging/ttbench.bash "$(ROOT)/share/bash-completion/completions/ttbench"
	install -D -m 644 -t "$(ROOT)/share/doc/ttbench" README.md CONTRIBUTING.md CITATION.cff
	install -D -m 644 -t "$(ROOT)/share/doc/ttbench/docs" docs/*
	install -D -m 644 -t "$(ROOT)/share/ttbench/examples" $(EXAMPLES)
	@for file in $(STUDY_FILES); do install -D -m 644 "results/$$file" "$(ROOT)/share/ttbench/$$file" || exit 1; done

uninstall: ## remove what install put there
	rm -f "$(ROOT)/bin/ttbench" "$(ROOT)/share/man/man1/ttbench.1" "$(ROOT)/share/bash-completion/completions/ttbench"
	rm -rf "$(ROOT)/share/doc/ttbench" "$(ROOT)/share/ttbench"

dist: | $(AFTER_DEPS) ## pack the committed tree as build/ttbench-VERSION.tar.gz
	@mkdir -p $(BUILD)
	git archive --prefix=ttbench-$(VERSION)/ -o $(BUILD)/ttbench-$(VERSION).tar.gz HEAD

deb: $(TTBENCH) $(BUILD)/ttbench.1 ## build a Debian package in build/; MAINTAINER is "Name <address>"
	rm -rf $(BUILD)/deb
	@$(MAKE) --no-print-directory install DESTDIR=$(BUILD)/deb/debian/ttbench PREFIX=/usr
	scripts/deb $(BUILD) $(VERSION)

clean: ## remove what was built; results and plots stay
	rm -rf $(BUILD)

help: ## list these targets
	@sed -n 's/^\([a-z0-9-]*\):.*## /\1\t/p' Makefile | expand -t 15
