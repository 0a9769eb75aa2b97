using System.CommandLine;

return new RootCommand("Firebox: compressible reacting flow at fourth order, on adaptive grids.").Parse(args).Invoke();
