packages: [bare, clean, copy, linked]
linkWorkspacePackages: true
