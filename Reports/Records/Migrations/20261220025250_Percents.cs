using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TestStation.Records.Migrations
{
    /// <inheritdoc />
    public partial class Percents : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "PatternName",
                table: "Defects",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "Percent",
                table: "Defects",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "PercentDoubt",
                table: "Defects",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "PatternName",
                table: "Crops",
                type: "TEXT",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "PatternName",
                table: "Defects");

            migrationBuilder.DropColumn(
                name: "Percent",
                table: "Defects");

            migrationBuilder.DropColumn(
                name: "PercentDoubt",
                table: "Defects");

            migrationBuilder.DropColumn(
                name: "PatternName",
                table: "Crops");
        }
    }
}
