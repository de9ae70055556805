using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

[TestFixture("Ivi.Visa.dll")]
[TestFixture("libvisa-stand-in.so")]
[Platform("Linux")]
public class VendorVisaTests(string library)
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "stand-ins");

    [OneTimeSetUp]
    public Task Compile() =>
        library.EndsWith(".so", StringComparison.Ordinal)
            ? Tool.RunAsync(
                "cc",
                "-shared",
                "-fPIC",
                "-Wall",
                "-Werror",
                "-o",
                Path.Combine(Folder, library),
                Path.Combine(Folder, "visa.c")
            )
            : Task.CompletedTask;

    private ScpiSession Session(string resource, string? file = null) =>
        new(
            "meter",
            VisaResource.Parse(resource),
            new ScpiOptions { VendorLibrary = Path.Combine(Folder, file ?? library) },
            TimeProvider.System
        );

    [TestCase("USB0::0x2A8D::0x1301::MY53207926::INSTR")]
    [TestCase("gpib::22")]
    [TestCase("TCPIP::127.0.0.1::hislip0::INSTR")]
    public async Task Replies_that_come_in_pieces_and_end_without_a_terminator_are_whole(string resource)
    {
        using var session = Session(resource);
        Assert.That(
            (
                await session.IdentifyAsync(default),
                await session.QueryAsync("BLOCK?", default),
                await session.QueryAsync("TIMEOUT?", default, TimeSpan.FromSeconds(7))
            ),
            Is.EqualTo(("Stand-in,Meter,1,1.0", "a\nb\nc\nd", "7000"))
        );
    }

    [Test]
    public async Task A_time_out_is_an_error_and_the_session_recovers()
    {
        using var session = Session("GPIB0::22::INSTR");
        for (var i = 0; i < 3; i++)
        {
            await Assert.ThatAsync(
                () => session.QueryAsync("SILENT?", default),
                Throws.TypeOf<BenchException>().With.Message.Contains("did not answer 'SILENT?' within 2000 ms")
            );
            Assert.That(await session.QueryAsync("TIMEOUT?", default), Is.EqualTo("2000"));
        }
    }

    [Test]
    public async Task An_absent_instrument_or_library_is_explained()
    {
        using ScpiSession absent = Session("GPIB0::9::INSTR"),
            bare = Session("GPIB0::22::INSTR", "nothing.so");
        await Assert.ThatAsync(
            () => absent.IdentifyAsync(default),
            Throws.TypeOf<BenchException>().With.Message.Contains("0xBFFF0011")
        );
        await Assert.ThatAsync(
            () => bare.IdentifyAsync(default),
            Throws.TypeOf<BenchException>().With.Message.Contains("install Keysight IO Libraries, NI-VISA or R&S VISA")
        );
    }
}
