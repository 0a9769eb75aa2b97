using System.CommandLine;
using System.Runtime.InteropServices;
using Firebox.Cli.Pictures;
using Firebox.Output;
using Firebox.Text;

namespace Firebox.Cli.Commands;

internal static class PlotCommand
{
    private static readonly string[] DefaultFields = ["temperature", "Temp", "density"];

    public static Command Create(Terminal terminal)
    {
        var path = PlotfileOptions.Path();
        var field = new Option<string>("--field")
        {
            HelpName = "F",
            Description = "The field, such as pressure or 'Y(OH)' [default: temperature]",
        };
        var slice = new Option<string[]>("--slice")
        {
            HelpName = "z=1mm",
            Description = "The plane of a 3D plotfile [default: through the middle]",
        };
        var line = new Option<string[]>("--line")
        {
            HelpName = "y=0",
            Description = "Draw a curve along a line, given as y=0 or y=0,z=1mm",
        };
        var grids = new Option<bool>("--grids") { Description = "Outline the boxes of the refined levels" };
        var range = new Option<string>("--range")
        {
            HelpName = "LOW,HIGH",
            Description = "The values at the ends of the scale [default: the field's]",
        };
        var output = OutputOption.Create("F.png", "The picture to write [default: such as plt00100-temperature.png, here]");
        var command = new Command("plot", "Draw a field of a plotfile as a curve or a colour map")
        {
            path, field, slice, line, grids, range, output,
        };
        command.SetAction(parsed =>
        {
            var plotfile = Plotfile.Open(parsed.GetRequiredValue(path));
            var component = plotfile.Component(
                parsed.GetValue(field) ?? DefaultFields.Intersect(plotfile.FieldNames).FirstOrDefault(plotfile.FieldNames[0]));
            var file = parsed.GetValue(output) ?? DefaultName(plotfile, plotfile.FieldNames[component]);
            if (Path.GetExtension(file).ToUpperInvariant() is not ".PNG")
                throw new InputException(new SourceLocation(file), "pictures are PNG, so the name should end in .png.");
            if (parsed.GetResult(line) is not null && parsed.GetResult(slice) is not null)
                throw new InputException(new SourceLocation(slice.Name), "give either this or --line, not both.");
            var section = parsed.GetResult(line) is null
                ? PlotfileOptions.Cut(plotfile, freeAxes: 2, parsed, slice)
                : PlotfileOptions.Cut(plotfile, freeAxes: 1, parsed, line);
            var request = new PictureRequest(section, component, parsed.GetValue(grids), ParseRange(parsed.GetValue(range)));
            OutputOption.Save(file, Draw(request, file));
            terminal.Out.WriteLine(file);
            return ExitStatus.Done;
        });
        return command;
    }

    private static byte[] Draw(PictureRequest request, string file)
    {
        try
        {
            return request.Section.FreeAxes.Length == 1 ? CurvePicture.Draw(request) : MapPicture.Draw(request);
        }
        catch (Exception fault) when (fault.GetBaseException() is DllNotFoundException)
        {
            throw new OutputException(
                $"cannot draw {file}: the graphics library does not load on {RuntimeInformation.RuntimeIdentifier}. "
                + "report.html and firebox extract work everywhere.", fault);
        }
    }

    private static string DefaultName(Plotfile plotfile, string field)
    {
        var plain = string.Concat(field.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-' ? letter : '_'))
            .Trim('_');
        return $"{Path.GetFileName(Path.GetFullPath(plotfile.Path))}-{plain}.png";
    }

    private static ValueRange? ParseRange(string? text) => text?.Split(',') switch
    {
        null => null,
        [var low, var high] when NumberText.TryParse(low, out var least) && NumberText.TryParse(high, out var greatest)
            && least < greatest => new ValueRange(least, greatest),
        _ => throw new InputException(new SourceLocation("--range"), $"'{text}' is not two rising numbers, such as 300,2500."),
    };
}
