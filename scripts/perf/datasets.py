"""Random instances in the field's formats, written into the current folder."""

import random


def random_enrolment(events: int) -> str:
    draw, rooms, students = random.Random(1), events // 36, events
    # Row by row, since a child's peak memory starts at this script's.
    with open(f"e{events}.tim", "w") as file:
        print(events, rooms, 0, students, *[students] * rooms, file=file)
        for _ in range(students):
            attended = set(draw.sample(range(events), 12))
            print(" ".join(str(int(event in attended)) for event in range(events)), file=file)
    return f"e{events}.tim"


def random_curricula(name: str, courses: int, seed: int = 1) -> str:
    draw, rooms, curricula = random.Random(seed), courses // 6, courses
    with open(name, "w") as file:
        print(f"Name: r{seed}\nCourses: {courses}\nRooms: {rooms}\nDays: 5\nPeriods_per_day: 5", file=file)
        print(f"Curricula: {curricula}\nConstraints: 0\n\nCOURSES:", file=file)
        for course in range(courses):
            print(f"c{course} t{course * 2 // 3} 3 {draw.randint(2, 3)} {draw.randint(10, 120)}", file=file)
        print("\nROOMS:", *(f"r{room} {130 - 90 * room // rooms}" for room in range(rooms)), "\nCURRICULA:", sep="\n", file=file)
        for curriculum in range(curricula):
            print(f"q{curriculum} 4", *(f"c{course}" for course in draw.sample(range(courses), 4)), file=file)
        print("\nUNAVAILABILITY_CONSTRAINTS:\n\nEND.", file=file)
    return name
