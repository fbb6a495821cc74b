site_name: Glossina
site_dir: build/manual
strict: true
use_directory_urls: false  # so that the site opens from a folder
exclude_docs: |
  *.py
  __pycache__/
theme:
  name: readthedocs
  highlightjs: false  # it would come from the network
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
not_in_nav: guide/*/  # its translations, which the index lists
nav:
  - index.md
  - For planners: [guide/plan.md, guide/monitor.md, guide/data.md, guide/trust.md, guide/glossary.md]
  - For modellers:
      - tutorial.md
      - scenarios.md
      - aim.md
      - controls.md
      - budget.md
      - field.md
      - files.md
      - rivers.md
      - species.md
      - disease.md
      - barriers.md
      - decisions.md
      - monitoring-method.md
      - app.md
      - scenario-keys.md
      - results.md
      - mesa.md
      - measures.md
      - python.md
      - model.md
      - validation.md
      - departures.md
      - studies.md
      - performance.md
      - limits.md
      - contributing.md
