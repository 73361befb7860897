using System.Globalization;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing.Exporting;
using Spectrum3D.Formats.Writing.Options;

namespace Spectrum3D.Tests.Writing;

public sealed class EveryFormatTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public static TheoryData<string> Extensions => [".html", ".png", ".tif", ".kmz", ".geojson", ".csv", ".vti", ".s3d"];

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [MemberData(nameof(Extensions))]
    public void Takes_a_single_cell_a_level_field_and_a_map_with_no_values(string extension)
    {
        LevelMap[] maps = [TestMaps.Ramp(1, 1, 1), TestMaps.Ramp(level: _ => -110) with { UncertaintyDb = null }, TestMaps.Ramp(level: _ => double.NaN), TestMaps.Full()];
        var files = maps.Select(map => Convert.ToBase64String(TestMaps.Bytes(extension, map, new ExportOptions { IncludeUncertainty = true })));
        Assert.Equal(extension == ".geojson" ? 2 : 4, files.Distinct().Count());
    }

    [Theory]
    [InlineData(".html")]
    [InlineData(".png")]
    [InlineData(".tif")]
    [InlineData(".geojson")]
    [InlineData(".csv")]
    [InlineData(".vti")]
    public void Is_the_same_in_a_culture_with_other_signs(string extension)
    {
        var map = TestMaps.Full() with { Channel = TestMaps.Full().Channel with { HasHeights = true } };
        byte[] expected = TestMaps.Bytes(extension, map);
        var (own, other) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (other.NumberFormat.NumberDecimalSeparator, other.NumberFormat.NegativeSign, other.DateTimeFormat.TimeSeparator) = (",", "−", ".");
        CultureInfo.CurrentCulture = other;
        try
        {
            Assert.True(expected.SequenceEqual(TestMaps.Bytes(extension, map)));
        }
        finally
        {
            CultureInfo.CurrentCulture = own;
        }
    }

    [Theory]
    [MemberData(nameof(Extensions))]
    public void A_full_disk_is_an_error_that_leaves_the_old_file_alone(string extension)
    {
        var map = TestMaps.Ramp();
        int length = TestMaps.Bytes(extension, map).Length;
        foreach (int room in new[] { 4, length - 10 })
        {
            var fault = Assert.Throws<SpectrumException>(() => Replace(_ => MapFormat.Of(extension).Write(new SmallDisk(room), [map], new ExportOptions(), Work.Default)));
            Assert.Equal("WriteFailed", fault.Id);
            Assert.EndsWith("old': No space left on device", fault.Message, StringComparison.Ordinal);
            Assert.Equal("old", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
        }
    }

    [Theory]
    [MemberData(nameof(Extensions))]
    public void Stops_when_cancelled_and_leaves_the_old_file_alone(string extension)
    {
        var work = new Work { Cancellation = new CancellationToken(canceled: true) };
        Assert.ThrowsAny<OperationCanceledException>(() => Replace(stream => MapFormat.Of(extension).Write(stream, [TestMaps.Ramp()], new ExportOptions(), work)));
        Assert.Equal("old", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
    }

    [Fact]
    public void Cancelling_removes_the_draft_before_the_writer_notices()
    {
        using var stop = new CancellationTokenSource();
        void Write(Stream stream)
        {
            Assert.Single(folder.GetFiles());
            stop.Cancel();
            Assert.Empty(folder.GetFiles());
        }

        Assert.Throws<OperationCanceledException>(() => WholeFile.Write(Path.Join(folder.FullName, "new"), replace: false, Write, stop.Token));
    }

    [Fact]
    public void A_file_that_appears_during_the_writing_is_not_replaced()
    {
        string path = Path.Join(folder.FullName, "new");
        Assert.Throws<SpectrumException>(() => WholeFile.Write(path, replace: false, _ => File.WriteAllText(path, "theirs"), default));
        Assert.Equal("theirs", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
    }

    private void Replace(Action<Stream> write)
    {
        string path = Path.Join(folder.FullName, "old");
        File.WriteAllText(path, "old");
        WholeFile.Write(path, replace: true, write, default);
    }

    private sealed class SmallDisk(int room) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) =>
            base.Write(buffer, offset, Position + count <= room ? count : throw new IOException("No space left on device"));
    }
}
