format: 1
extends: house-crash
mortality: {scale: 0.9}
