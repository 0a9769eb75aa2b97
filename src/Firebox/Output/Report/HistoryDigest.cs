using System.Globalization;
using System.Text.Json;

namespace Firebox.Output.Report;

/// <summary>
/// A history of any length as a bounded number of points for each column. Rows are pooled in buckets, and each bucket keeps
/// its least and greatest value, so that a spike of one step still shows.
/// </summary>
internal sealed class HistoryDigest
{
    private const int MostBuckets = 400;
    private const int MostColumns = 80;

    private readonly Series[] columns = [];
    private readonly long rows;

    public HistoryDigest(string path)
    {
        var names = Csv.ParseHeader(HistoryFile.WholeLines(path).FirstOrDefault() ?? "");
        var timeColumn = names.IndexOf("time");
        if (timeColumn is < 0 or >= MostColumns)
            return;
        columns = [.. names.Take(MostColumns).Select(name => new Series(name))];
        var values = new double[columns.Length];
        long rowsInBucket = 1;
        foreach (var line in HistoryFile.WholeLines(path).Skip(1))
        {
            ParseRow(line, values);
            if (!double.IsFinite(values[timeColumn]))
                continue;
            if (rows == rowsInBucket * MostBuckets)
            {
                Array.ForEach(columns, series => series.Halve());
                rowsInBucket *= 2;
            }
            for (var column = 0; column < columns.Length; column++)
                columns[column].Add((int)(rows / rowsInBucket), new Point(values[timeColumn], values[column]));
            rows++;
        }
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartArray("history");
        foreach (var series in columns.Where(series => series.Name is not ("step" or "time")))
        {
            var points = series.Points();
            json.WriteStartObject();
            json.WriteString("name", series.Name);
            json.WriteNumbers("times", points.Select(point => point.Time));
            json.WriteNumbers("values", points.Select(point => point.Value));
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void ParseRow(ReadOnlySpan<char> line, double[] values)
    {
        var cells = line.Split(',');
        for (var column = 0; column < values.Length; column++)
        {
            if (!cells.MoveNext()
                || !double.TryParse(line[cells.Current], NumberStyles.Float, CultureInfo.InvariantCulture, out values[column]))
                values[column] = double.NaN;
        }
    }

    private readonly record struct Point(double Time, double Value);

    private readonly record struct Bucket(Point Least, Point Greatest)
    {
        public static Bucket? Join(Bucket? first, Bucket? second) => first is { } a && second is { } b
            ? new Bucket(
                b.Least.Value < a.Least.Value ? b.Least : a.Least,
                b.Greatest.Value >= a.Greatest.Value ? b.Greatest : a.Greatest)
            : first ?? second;
    }

    private sealed class Series(string name)
    {
        private readonly Bucket?[] buckets = new Bucket?[MostBuckets];
        private Point? first;
        private Point last;

        public string Name => name;

        public void Add(int bucket, Point point)
        {
            if (!double.IsFinite(point.Value))
                return;
            (first, last) = (first ?? point, point);
            buckets[bucket] = Bucket.Join(buckets[bucket], new Bucket(point, point));
        }

        public void Halve()
        {
            for (var bucket = 0; bucket < MostBuckets; bucket++)
                buckets[bucket] = 2 * bucket < MostBuckets ? Bucket.Join(buckets[2 * bucket], buckets[2 * bucket + 1]) : null;
        }

        public Point[] Points()
        {
            if (first is not { } start)
                return [];
            var extremes = buckets.OfType<Bucket>().SelectMany(bucket => (Point[])[bucket.Least, bucket.Greatest]);
            return [.. extremes.Prepend(start).Append(last).Distinct().OrderBy(point => point.Time)];
        }
    }
}
