"""Plans and schedules as spreadsheets: CSV and XLSX."""
