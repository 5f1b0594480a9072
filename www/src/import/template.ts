/** A list of orders to start from. The byte-order mark makes Excel read it as UTF-8. */
export const TEMPLATE = `\uFEFF${[
  "Order id,Name,Latitude,Longitude,Quantity,Duration (min),Window start,Window end,Skills,Address,Phone,Notes",
  "A-001,Café du Marché,45.7675,4.8338,4,10,08:00,11:00,,Place des Terreaux,,Ring at the back door",
  "A-002,Hôtel du Parc,45.7712,4.8541,12,20,09:00,16:00,Tail lift,Boulevard des Belges,,",
  "A-003,Épicerie Bellevue,45.7785,4.8275,6,10,,,,Croix-Rousse,,",
].join("\r\n")}\r\n`;
