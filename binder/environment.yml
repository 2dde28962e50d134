# repo2docker adds these to its own base environment, and then runs postBuild.
channels:
  - conda-forge
dependencies:
  - nodejs=22
  - jupyterlab>=4.2,<5
