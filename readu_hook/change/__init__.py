"""The change under check: two trees and the difference between them, read from git."""
