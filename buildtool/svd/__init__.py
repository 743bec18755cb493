"""`bt svd`: Java classes from the description of a chip in CMSIS-SVD. The file is not trusted."""
