"""Why a value is gone, which rules clash, and what a search did."""
