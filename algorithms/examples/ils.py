"""Iterated local search (Lourenço, Martin and Stützle, 2003): shake, descend, and keep the result unless it is worse.

Its one parameter, `kick`, is the number of random moves between two descents.
"""

from ttbench import Problem, Run, Solution


def search(problem: Problem, solution: Solution, run: Run) -> Solution:
    kick = int(run.parameters.get("kick", 3))
    incumbent = solution.copy_solution()
    while run.goes_on():
        solution.shake(kick)
        solution.descend()
        run.count("descents")
        if solution.objective_value() <= incumbent.objective_value():
            incumbent = solution.copy_solution()
        else:
            solution = incumbent.copy_solution()
    return incumbent
