using System.Text;
using System.Text.Unicode;

namespace Firebox.Text;

/// <summary>Reads users' text files in whichever encoding they were saved. Every line end becomes <c>\n</c>.</summary>
internal static class TextFile
{
    private const char DosEndOfFile = '\x1a';

    /// <exception cref="InputException">The file is missing, unreadable, too large or not text.</exception>
    public static string Read(string path) => Decode(ReadBytes(path), path);

    /// <summary>Follows a byte-order mark; without one tries UTF-16, then UTF-8, then Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string file)
    {
        var text = DetectEncoding(bytes).GetString(bytes).TrimEnd('\0', DosEndOfFile);
        if (text.Contains('\0'))
            throw new InputException(new SourceLocation(file), "this is a binary file, not text.");

        // Files joined with 'cat' have byte-order marks in the middle too.
        return text.Replace("\uFEFF", "").Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }

    private static Encoding DetectEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ when MostlyZero(bytes, 1) && !MostlyZero(bytes, 0) => Encoding.Unicode,
        _ when MostlyZero(bytes, 0) && !MostlyZero(bytes, 1) => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    };

    /// <summary>In UTF-16, every other byte of Latin text is zero.</summary>
    private static bool MostlyZero(ReadOnlySpan<byte> bytes, int parity)
    {
        var pairs = Math.Min(bytes.Length, 1024) / 2;
        var zeros = 0;
        for (var pair = 0; pair < pairs; pair++)
            zeros += bytes[2 * pair + parity] == 0 ? 1 : 0;
        return 2 * zeros > pairs;
    }

    private static byte[] ReadBytes(string path)
    {
        var location = new SourceLocation(path);
        if (Directory.Exists(path))
            throw new InputException(location, "this is a folder, not a file.");
        try
        {
            // A pipe has no length, so the limit is applied while reading.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            using var content = new MemoryStream();
            var buffer = new byte[1 << 16];
            for (int count; (count = stream.Read(buffer)) > 0;)
            {
                if (content.Length + count > InputLimits.FileBytes)
                {
                    throw new InputException(
                        location, $"the file is larger than the limit of {InputLimits.FileBytes >> 20} MiB.");
                }
                content.Write(buffer, 0, count);
            }
            return content.ToArray();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(location, "no such file.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(location, $"cannot read the file: {error.Message}");
        }
    }
}
