"""Every bound on the size of work. docs/limits.md says what each bounds, and what the user sees past it."""

# Output
SEGMENTS = 20_000_000
PIXELS = 300_000_000
TRAIL_PIXELS = 30_000_000
TEXT_DOTS = 10_000_000
PAGE_SIDE = 10_000_000  # pixels, which is over 2 km: a longer side is taken for a mistake
FILLED_SEGMENTS = 600_000
SVG_PATH_BYTES = 9_000_000  # libxml2 refuses an attribute of over 10 MB
ZOOM = 1e12
OVERLAID_SCENES = 64
PENS = 64
FRAMES = 20_000
FILM_PIXELS = 200_000_000_000  # enough for the most frames at 4K
GIF_FRAMES = 1_000
MORPH_SEGMENTS = 1_000_000
RETRACE_SEGMENTS = 2_000_000
UNBROKEN_SEGMENTS = 1_000_000
MARKED_VERTICES = 10_000
NUMBERED_VERTICES = 1_000_000
CHAOS_POINTS = 20_000_000
TURTLE_DOTS = 20_000  # a turtle takes seconds over these

# Definitions
FILE_BYTES = 5_000_000
LINES = 100_000
FRACTINT_LINES = 300_000
YAML_DEPTH = 20
YAML_VALUES = 50_000
WORD_SYMBOLS = 50_000
EXPRESSION_TOKENS = 300
EXPRESSION_DEPTH = 40
EXPANSIONS = 20_000

# Orders
ORDER = 10_000
MACRO_DEPTH = 10_000
PARTS = 12_000
PLACEMENTS = 150_000
SHARED_PLACEMENTS = 1_000_000
INKS = 5_000
REWRITTEN_SYMBOLS = 12_000_000
REWRITING_STEPS = 60_000_000

# Halftones
IMAGE_PIXELS = 120_000_000
IMAGE_BYTES = 500_000_000
HALFTONE_CELLS = 20_000_000
HALFTONE_INKS = 8

# Analysis
CONTACT_SEGMENTS = 2_000_000
CONTACT_PAIRS = 40_000_000
MOTIFS = 64
MOTIF_PARTS = 5_000
MOTIF_COPIES = 2_000  # each is paired with all the others, which at this number takes 3 GB
NEIGHBOUR_MAPS = 20_000
DILATION_PAIRS = 6_000_000

# The search for curves. The first seven are numbers of pieces, each the last that takes less than about half an hour.
SEARCH_TRIANGLE_SHAPES, SEARCH_SQUARE_SHAPES, SEARCH_TRIHEX_SHAPES = 52, 81, 79
SEARCH_TRIANGLE_WORDS, SEARCH_SQUARE_WORDS, SEARCH_TRIHEX_WORDS = 39, 65, 73
SEARCH_FLIPS = 5
ORDERED_FLIPS = 10  # with more pieces, it takes too long to come to the first generator that fills
SAMPLED_PIECES = 10_000  # so that a rule is within WORD_SYMBOLS
SAMPLED_FLIPS = 200
SAVED_FINDS = 2_000
ANALYSED_FINDS = 200  # pieces

# Measuring and searching
MEASURED_SEGMENTS = 100_000_000
HULL_CORNERS = 1_024  # a turtle that goes round and round a circle would double them at every order
LOCATE_CANDIDATES = 128  # for one point, where the curve passes over itself without end

# The viewer
VIEWER_PIXELS = 20_000_000
VIEWER_REQUEST_BYTES = 1_000_000  # a request is held in memory, and its only long field is a definition
VIEWER_SECONDS = 300  # so that a forgotten job does not run for ever
