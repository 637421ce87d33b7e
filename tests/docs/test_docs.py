"""What the README and the manual show, name and link to is in the tree."""

import os
import re
import unittest
from pathlib import Path

SOURCE = Path(os.environ.get("HPR_SOURCE_DIR", Path(__file__).parents[2])).resolve()
README = SOURCE / "README.md"
MANUAL = sorted(SOURCE.glob("docs/*.md"))
REFERENCES = SOURCE / "validation/reference/README.md"


def read(*patterns):
    return "\n".join(path.read_text(encoding="utf-8")
                     for pattern in patterns for path in sorted(SOURCE.glob(pattern)))


def prose(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def mentions(pattern):
    """Each match in any page, with that page."""
    return [(page, match) for page in (README, SOURCE / "CONTRIBUTING.md", REFERENCES, *MANUAL)
            for match in re.findall(pattern, page.read_text(encoding="utf-8"))]


class Docs(unittest.TestCase):
    def assert_all_exist(self, found, exists):
        self.assertTrue(found)
        self.assertEqual([f"{page.relative_to(SOURCE)}: {item}"
                          for page, item in found if not exists(page, item)], [])

    def test_the_readme_shows_the_first_host_exactly(self):
        blocks = re.findall(r"(?ms)^```c\n(.*?)^```", read("README.md"))
        self.assertEqual(blocks, [read("examples/shock_tube.c")])

    def test_the_readme_lists_every_page(self):
        listed = re.findall(r"(?m)^\| \[.*?\]\((.*?)\)", read("README.md"))
        self.assertEqual(set(MANUAL) - {SOURCE / link for link in listed}, set())

    def test_relative_links_lead_somewhere(self):
        def leads(page, link):
            path, _, anchor = link.partition("#")
            target = (page.parent / path).resolve() if path else page
            return target.exists() and (not anchor or anchor in anchors(target))

        self.assert_all_exist(mentions(r"\]\((?!\w+:)([^)\s]+)\)"), leads)

    def test_public_names_exist(self):
        text = read("include/hpr/*", "mk/tests.mk")
        known = set(re.findall(r"\b(?:hpr|HPR)_\w+", text))
        known |= {f"hpr_{header.stem}" for header in SOURCE.glob("include/hpr/*.h")}

        def exists(page, name):
            is_prefix = name.endswith("_")
            return any(other.startswith(name) for other in known) if is_prefix else name in known

        self.assert_all_exist(mentions(r"\b(?:hpr|HPR)_\w+"), exists)

    def test_internal_names_exist(self):
        known = set(re.findall(r"\bhpri_\w+", read("lib/**/*.h")))
        self.assert_all_exist(mentions(r"\bhpri_\w+"), lambda page, name: name in known)

    def test_source_files_exist(self):
        paths = mentions(r"`((?:examples|lib|man|mk|tests|tools)/[\w/-]+\.(?:[ch15]|py|lua|sh))`")
        self.assert_all_exist(paths, lambda page, path: (SOURCE / path).exists())

    def test_case_keys_exist(self):
        program = read("tools/hprale/*/*.c")
        keys = mentions(r"`(?:scheme|time|material|output)\.(?!md|csv)([\w.]+)")
        self.assert_all_exist(
            keys, lambda page, key: all(f'"{part}"' in program for part in key.split("."))
        )

    def test_the_messages_of_failures_are_those_of_the_code(self):
        code = re.sub(r'"\s+"', "",
                      read("lib/**/*.c", "tools/hprale/*/*.c", "tools/hprale/*/*.lua"))
        page = SOURCE / "docs/failures.md"
        tables = re.findall(r"(?ms)^\| Message \|.*?\n\n", prose(page))
        cells = re.findall(r"(?m)^\| (`.*?) \|", "".join(tables))
        quoted = [(page, message) for message in re.findall("`(.*?)`", "".join(cells))]
        self.assert_all_exist(quoted, lambda page, message: message in code)

    def test_the_citation_and_the_changelog_have_the_version(self):
        version = ".".join(re.findall(r"#define HPR_VERSION_(?:MAJOR|MINOR|PATCH) (\d+)",
                                      read("include/hpr/version.h")))
        self.assertIn(f"\nversion: {version}\n", read("CITATION.cff"))
        self.assertEqual(re.search(r"(?m)^hprale (\S+)$", read("ChangeLog"))[1], version)

    def test_every_reference_is_described_with_its_columns(self):
        sections = read("validation/reference/README.md").split("\n### ")[1:]
        described = {name: re.search("Columns `(.*?)`", section)[1]
                     for section in sections for name in section.splitlines()[0].split(", ")}
        self.assertEqual(described, {table.name: table.read_text().partition("\n")[0]
                                     for table in REFERENCES.parent.glob("*.csv")})


if __name__ == "__main__":
    unittest.main()
