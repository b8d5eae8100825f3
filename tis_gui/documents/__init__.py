"""Documents: pages that hold all that makes a picture, and the `.tis` file that keeps them."""
