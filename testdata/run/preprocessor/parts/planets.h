// A list to be expanded with different definitions of PLANET.
PLANET(EARTH, 1)
PLANET(MARS, 2)
PLANET(NEPTUNE, 16)
